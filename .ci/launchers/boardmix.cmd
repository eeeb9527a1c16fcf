@echo off
rem Double-click this file, or drop a roster on it.
title boardmix
"%~dp0program\python.exe" -I "%~dp0program\start.py" app %*
rem The window would close before anyone could read what went wrong.
if errorlevel 2 pause
