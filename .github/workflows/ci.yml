name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  # The tests, lint, types and a built wheel, as on a developer's machine.
  everything:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - name: Install LibreOffice, for the tests that resave a workbook
        run: sudo apt-get update && sudo apt-get install --yes --no-install-recommends libreoffice-calc
      - run: .ci/run

  # The tests and an installed copy on each of our users' computers.
  tests:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest, macos-15-intel, ubuntu-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.13"
      - run: python -m pip install ".[test]"
      - run: python -m pytest -n auto
      - run: boardmix solve samples/roster-zh.xlsx --effort quick --lang zh

  # The download for Windows, built as on a developer's machine.
  portable:
    runs-on: ubuntu-latest
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - uses: mamba-org/setup-micromamba@v2
      - run: .ci/portable
      - uses: actions/upload-artifact@v4
        with:
          name: boardmix-windows
          path: dist/*.zip
          compression-level: 0
          if-no-files-found: error

  # That download, unpacked on a real Windows.
  portable-on-windows:
    needs: portable
    runs-on: windows-latest
    timeout-minutes: 15
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: boardmix-windows
      - run: Expand-Archive (Get-Item *.zip) -DestinationPath "board office"
      - run: .\boardmix-command.cmd solve samples\roster-zh.xlsx --effort quick
        working-directory: board office\boardmix
