"""Assembles a Windows Python with boardmix in it, on Linux or macOS.

The interpreter is conda-forge's, which brings the Visual C++ runtime with it and runs from any
folder. The libraries are their makers' own Windows wheels. Needs `micromamba` on the PATH.

    python3 .ci/windows_python.py FOLDER [EXTRA]
"""

import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
# Wine 8, which runs the tests, cannot start later Pythons without changes to them.
PYTHON_VERSION = "3.11"


def assemble(folder: Path, extra: str = "") -> None:
    """Fills a new folder with python.exe, boardmix, its libraries and those of an extra."""
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        _add_interpreter(folder, scratch)
        _add_boardmix(folder / "Lib" / "site-packages", extra, scratch)


def _add_interpreter(folder: Path, scratch: Path) -> None:
    if not shutil.which("micromamba"):
        sys.exit("This needs micromamba on the PATH, to fetch conda-forge's Python for Windows.")
    _run(
        *("micromamba", "create", "--quiet", "--yes", "--always-copy", "--platform", "win-64"),
        *("--root-prefix", scratch / "mamba", "--prefix", folder),
        *("--override-channels", "--channel", "conda-forge", f"python={PYTHON_VERSION}"),
    )
    # pip and its like are laid out for this system, in a `lib` that Windows would confuse with Lib.
    shutil.rmtree(folder / "lib", ignore_errors=True)
    shutil.rmtree(folder / "bin", ignore_errors=True)
    for record in (folder / "conda-meta").glob("*.json"):
        package = json.loads(record.read_bytes())
        notices = Path(package["extracted_package_dir"]) / "info" / "licenses"
        if notices.is_dir() and package["subdir"] != "noarch":
            shutil.copytree(
                notices, folder / "licences" / f"{package['name']}-{package['version']}"
            )
    shutil.rmtree(folder / "conda-meta")


def _add_boardmix(site_packages: Path, extra: str, scratch: Path) -> None:
    """uv installs, because pip would choose the dependencies of this system and not of Windows."""
    tools = scratch / "tools"
    _run(sys.executable, "-m", "venv", tools)
    _run(tools / "bin" / "pip", "install", "--quiet", "build", "uv")
    _run(tools / "bin" / "python", "-m", "build", "--outdir", scratch, ROOT)
    (wheel,) = scratch.glob("boardmix-*.whl")
    _run(
        *(tools / "bin" / "uv", "pip", "install", "--link-mode", "copy", "--only-binary", ":all:"),
        *("--python", sys.executable, "--python-version", PYTHON_VERSION),
        *("--python-platform", "x86_64-pc-windows-msvc", "--target", site_packages),
        f"{wheel}[{extra}]" if extra else wheel,
    )
    # Launchers for this system, and a note of where the wheel was built.
    shutil.rmtree(site_packages / "bin", ignore_errors=True)
    for note in site_packages.glob("boardmix-*.dist-info/direct_url.json"):
        note.unlink()


def _run(*command: str | Path) -> None:
    """Runs a command, and shows its output only if it fails."""
    done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    if done.returncode:
        sys.exit(f"{done.stdout}\nFailed: {' '.join(map(str, command))}")


if __name__ == "__main__":
    assemble(Path(sys.argv[1]).resolve(), *sys.argv[2:])
