@echo off
rem The command line, as in: boardmix-command solve roster.xlsx
"%~dp0program\python.exe" -I "%~dp0program\start.py" command %*
