# Tries the newest release of every library, past the upper bounds in pyproject.toml.
# If this passes, raise those bounds. If it fails, no user is affected yet.
name: Newest libraries

on:
  schedule:
    - cron: "17 4 * * 1"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  tests:
    runs-on: ubuntu-latest
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - run: python -m pip install --editable ".[test]"
      - run: python -m pip install --upgrade --upgrade-strategy eager numba openpyxl ortools textual
      - run: python -m pip list
      - run: python -m pytest -n auto
