"""Keeping compiled code on disk, so that a damaged or unwritable cache only costs a compilation.

numba writes its cache without fsync and runs whatever it finds there. So each function has a folder
of its own, sealed with a checksum, and a folder that does not match its seal is thrown away.
"""

import hashlib
import os
import shutil
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache, cached_property
from pathlib import Path
from typing import Any

import numba
from llvmlite import binding
from platformdirs import user_cache_dir

_KERNEL = Path(__file__).parent
_SEAL = "seal"
_TARGET_SETTINGS = ("CPU_NAME", "CPU_FEATURES", "ENABLE_AVX")  # a user's NUMBA_ variables


class FunctionCache:
    """The folder that holds one function's compiled code, with the seal that vouches for it."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._source, self._name = Path(function.__code__.co_filename), function.__name__

    @cached_property
    def folder(self) -> Path | None:
        """The function's own folder, or None if nowhere can be written to."""
        root = _writable_root()
        return root and root / f"{self._source.stem}.{self._name}"

    @property
    def is_valid(self) -> bool:
        """Whether the folder holds undamaged code, made from this source for this processor."""
        try:
            return bool(self.folder and (self.folder / _SEAL).read_bytes() == self._checksum())
        except OSError:
            return False

    def load_or_compile(self, build: Callable[[bool], Any]) -> Any:
        """Gets the function's code from `build`, and seals what was newly compiled.

        `build` is told whether to use numba's cache, which then points at this folder.
        """
        if self.folder is None:
            return build(False)
        if not self.is_valid:
            shutil.rmtree(self.folder, ignore_errors=True)
            if any(self.folder.rglob("*.nb?")):
                return build(False)
        usual, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(self.folder)
        try:
            code = build(True)
        except (OSError, RuntimeError):  # a full disk, or another run clearing the folder
            return build(False)
        finally:
            numba.config.CACHE_DIR = usual
        if not code.cache_hits:
            with suppress(OSError):
                (self.folder / _SEAL).write_bytes(self._checksum())
        return code

    def _checksum(self) -> bytes:
        assert self.folder
        # numba checks only the function's own file for staleness, though it caches callees too.
        checksum = hashlib.sha256(_fingerprint(_KERNEL) + _fingerprint(self._source.parent))
        checksum.update(str(self._source.stat().st_mtime).encode())
        for path in sorted(self.folder.rglob("*.nb?")):
            checksum.update(path.read_bytes())
        return checksum.digest()


@cache
def _fingerprint(package: Path) -> bytes:
    """Hashes a package's source together with the compiler and the processor."""
    sources = b"".join(path.read_bytes() for path in sorted(package.glob("*.py")))
    return hashlib.sha256(_target().encode() + sources).digest()


def _target() -> str:
    """Describes the compiler and the processor, as fully as numba's own key does.

    Virtual machines can share a processor's name and differ in its features. If the seal held
    where numba's key did not, the unit would be compiled unannounced, and on one core.
    """
    try:
        features = binding.get_host_cpu_features().flatten()
    except RuntimeError:  # LLVM cannot tell on some systems
        features = ""
    chosen = [getattr(numba.config, name, None) for name in _TARGET_SETTINGS]
    host = f"{binding.get_process_triple()} {binding.get_host_cpu_name()} {features}"
    return f"{numba.__version__} {host} {chosen}"


@cache
def _writable_root() -> Path | None:
    """Finds the first place for the cache that can be written to.

    numba's own probe is not used, since it retries for very long on Windows.
    """
    install = hashlib.sha256(os.fsencode(_KERNEL) + sys.version.encode()).hexdigest()[:8]
    user = user_cache_dir("boardmix", appauthor=False)
    # Under the package, paths would outgrow the 260 characters that Windows allows.
    beside = None if os.name == "nt" else _KERNEL / "__pycache__"
    for place in filter(None, (numba.config.CACHE_DIR, beside, user)):
        root = Path(place) / f"boardmix-{install}"
        with suppress(OSError):
            root.mkdir(parents=True, exist_ok=True)
            probe = root / f"probe-{os.getpid()}"
            probe.write_bytes(b"?")
            probe.unlink()
            return root
    return None
