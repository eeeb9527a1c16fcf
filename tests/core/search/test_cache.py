"""The compiled code's cache heals itself. A small unit is compiled, in a process of its own."""

import _thread
import os
import signal
import subprocess
import sys
from threading import Timer
from types import SimpleNamespace

import pytest
from llvmlite import binding

from boardmix.core.search.kernel import cache, loading, numba_internals
from boardmix.core.search.kernel.ledger import save_best

PROGRAM = """
from boardmix.core.search.kernel.ledger import save_best
from boardmix.core.search.kernel.loading import load
load([save_best], lambda: print("compiling"))
print("loaded" * save_best.is_loaded)
"""
FULL_DISK = """
import resource, signal
signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))
"""


def run(folder, first=""):
    finished = subprocess.run(
        [sys.executable, "-B", "-P", "-c", first + PROGRAM],
        env=os.environ | {"NUMBA_CACHE_DIR": str(folder)},
        capture_output=True,
        text=True,
    )
    assert (finished.returncode, finished.stderr) == (0, "")
    return finished.stdout.split()


def test_damaged_code_is_compiled_again_once(tmp_path):
    assert run(tmp_path) == ["compiling", "loaded"]
    for pattern, damage in (("*.nbi", lambda _: b""), ("*.nbc", lambda data: data[::-1])):
        [path] = tmp_path.rglob(pattern)
        path.write_bytes(damage(path.read_bytes()))
        assert run(tmp_path) == ["compiling", "loaded"]
    assert run(tmp_path) == ["loaded"]


def test_a_cache_that_cannot_be_made_is_passed_over(tmp_path):
    (tmp_path / "file").touch()
    assert run(tmp_path / "file" / "cache")[-1] == "loaded"


@pytest.mark.skipif(sys.platform == "win32", reason="has no limit on a file's size")
def test_a_full_disk_spoils_neither_this_run_nor_the_next(tmp_path):
    assert run(tmp_path, FULL_DISK) == ["compiling", "loaded"]
    assert run(tmp_path) == ["compiling", "loaded"]


# Each leaves numba itself working, as a release that renamed the part would.
SHORTCUTS_GONE = {
    "loading": """
from numba.core.caching import Cache
def load_overload(self, signature, context, load=Cache._load_overload):
    context.refresh()
    return load(self, signature, context)
Cache.load_overload = load_overload
del Cache._load_overload
""",
    "options": """
from numba.core import cpu, options
del options.DefaultOptions
""",
}


@pytest.mark.parametrize("gone", SHORTCUTS_GONE.values(), ids=SHORTCUTS_GONE)
def test_a_unit_is_compiled_and_cached_without_a_shortcut(tmp_path, gone):
    in_one_process = "import sys; sys.frozen = True"
    assert run(tmp_path, in_one_process + gone) == ["compiling", "loaded"]
    assert run(tmp_path, in_one_process + gone) == ["loaded"]


def test_integers_are_left_as_they_are_if_numba_has_no_hook_to_widen_them():
    dispatcher = SimpleNamespace()
    numba_internals._compile_once_for_all_integers(dispatcher)
    assert not vars(dispatcher)


def test_code_for_a_processor_with_other_features_is_not_valid(monkeypatch):
    save_best.load()
    assert save_best.cache.is_valid
    monkeypatch.setattr(cache, "_fingerprint", cache._fingerprint.__wrapped__)
    assert save_best.cache.is_valid
    monkeypatch.setattr(binding, "get_host_cpu_features", lambda: binding.FeatureMap(other=True))
    assert not save_best.cache.is_valid


def test_ctrl_c_ends_the_wait_for_a_compiler(monkeypatch, request):
    """`interrupt_main` is like Ctrl+C on Windows: it does not wake a blocked system call."""
    usual = signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job ignores it
    request.addfinalizer(lambda: signal.signal(signal.SIGINT, usual))
    with subprocess.Popen([sys.executable, "-c", "import time; time.sleep(30)"]) as compiler:
        monkeypatch.setitem(loading._compilers, save_best, compiler)
        with pytest.raises(KeyboardInterrupt):
            Timer(0.3, _thread.interrupt_main).start()
            loading.load([save_best])
        assert compiler.poll() is None
        compiler.kill()
