"""The compiled annealers. They allocate nothing and run without the GIL."""
