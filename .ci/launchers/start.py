"""Starts the app or the command line of the portable folder, as its first argument says."""

import os
import sys
from contextlib import suppress

import platformdirs

from boardmix.tui import cli, launch

program, *arguments = sys.argv[1:]
if program == "app" and not arguments:
    # A double-click starts in the program's own folder, where nobody keeps a roster.
    with suppress(OSError):
        os.chdir(platformdirs.user_documents_dir())
sys.exit(launch.main(arguments) if program == "app" else cli.main(arguments))
