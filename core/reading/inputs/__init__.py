"""The Sessions and Rules sheets and their cells, to the model and back. The app shares these."""
