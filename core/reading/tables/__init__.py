"""Finding a table on a sheet, and reshaping it to one entry a row."""
