"""The cells of the Sessions and Rules sheets, to the model and back. The app's fields are these."""
