"""From a Plan to a workbook, one module a sheet. Importing its modules loads openpyxl."""
