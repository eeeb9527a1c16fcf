"""One module for each kind of file. All of them give a Book of Sheets of text."""
