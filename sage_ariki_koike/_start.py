"""Start whichever Sage is installed. That installs signal handlers, so it needs the main thread."""

from __future__ import annotations

import sys
import threading
from concurrent.futures import Future
from importlib import import_module
from importlib.util import find_spec


def in_main_thread() -> bool:
    return threading.current_thread() is threading.main_thread()


def _import_sage() -> None:
    # Sage's modules can be imported only after one of its top-level ones.
    if find_spec("sage.all") is not None:
        import_module("sage.all")
        return
    for part in ("combinat", "modules", "graphs"):
        try:
            import_module(f"sage.all__sagemath_{part}")
        except ModuleNotFoundError as error:
            raise ImportError(
                f"sage_ariki_koike needs passagemath-{part}; in a clone of the project, run "
                '`pip install ".[passagemath]"`'
            ) from error


def _import_on_dask_loop() -> bool:
    """A Dask worker runs tasks in threads, while its event loop keeps the main thread ready."""
    try:
        worker = sys.modules["distributed"].get_worker()
    except (KeyError, ValueError):
        return False
    if getattr(worker, "thread_id", None) != threading.main_thread().ident:
        return False
    done: Future[None] = Future()

    def run() -> None:
        try:
            _import_sage()
            done.set_result(None)
        except BaseException as error:
            done.set_exception(error)

    worker.loop.add_callback(run)
    done.result()
    return True


def start_sage() -> None:
    if in_main_thread() or "cysignals.signals" in sys.modules:
        _import_sage()
    elif not _import_on_dask_loop():
        raise ImportError(
            "Sage can start only in the main thread, and this first use of sage_ariki_koike is in "
            "another; run `from sage_ariki_koike import *` in the main thread before starting threads"
        )
