"""Writing a file whole or not at all."""

from __future__ import annotations

import errno
import os
import secrets
import signal
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from .._arguments import shown
from .._start import in_main_thread

PARTIAL = ".partial"
NAME_BYTES = 100  # of a name, in that of its temporary file


def read_path(path: object, name: str = "path") -> Path:
    if not isinstance(path, str | os.PathLike):
        raise TypeError(f"{name} must be a string or a Path, not {shown(path)}")
    if not os.fspath(path):
        raise ValueError(f"{name} is empty; give a name")
    return Path(path).expanduser()


def _temporary_name(path: Path) -> Path:
    # File systems count bytes. The cut may split a character, which is then dropped.
    start = os.fsencode(path.name)[:NAME_BYTES].decode(sys.getfilesystemencoding(), "ignore")
    return path.with_name(f".{start}.{secrets.token_hex(4)}{PARTIAL}")


def _is_stream(path: Path) -> bool:
    """Whether this is a pipe or a device, which is written into and never replaced."""
    if path.is_dir():
        raise OSError(errno.EISDIR, os.strerror(errno.EISDIR), str(path))
    if path.exists() and not os.access(path, os.W_OK):
        raise OSError(errno.EACCES, os.strerror(errno.EACCES), str(path))
    return path.exists() and not path.is_file()


@contextmanager
def _removed_on_signal(temporary: Path) -> Iterator[None]:
    """Let a signal that would end the process at once still do so, after removing a file."""

    def end(number: int, frame: object) -> None:
        temporary.unlink(missing_ok=True)
        signal.signal(number, signal.SIG_DFL)
        signal.raise_signal(number)

    fatal = in_main_thread() and signal.getsignal(signal.SIGTERM) == signal.SIG_DFL
    if fatal:
        signal.signal(signal.SIGTERM, end)
    try:
        yield
    finally:
        temporary.unlink(missing_ok=True)
        if fatal:
            signal.signal(signal.SIGTERM, signal.SIG_DFL)


def _open_unnamed(folder: Path) -> IO[bytes] | None:
    """On Linux, a file that gets its name later, so that no kind of death leaves it behind."""
    if not hasattr(os, "O_TMPFILE") or not os.path.isdir("/proc/self/fd"):
        return None
    try:
        return os.fdopen(os.open(folder, os.O_TMPFILE | os.O_WRONLY, 0o666), "wb")
    except OSError:  # not every file system can
        return None


def _give_name(stream: IO[bytes], path: Path) -> None:
    descriptors = os.open("/proc/self/fd", os.O_RDONLY)
    try:
        os.link(str(stream.fileno()), path, src_dir_fd=descriptors, follow_symlinks=True)
    finally:
        os.close(descriptors)


@contextmanager
def _beside(path: Path) -> Iterator[tuple[Path, IO[bytes], bool]]:
    """A temporary name, a stream, and whether the stream has that name yet."""
    temporary, unnamed = _temporary_name(path), _open_unnamed(path.parent)
    with _removed_on_signal(temporary):
        try:
            stream = unnamed or temporary.open("xb")
        except OSError as error:
            raise OSError(error.errno, error.strerror, str(path)) from None
        with stream:
            yield temporary, stream, not unnamed


def check_writable(path: Path) -> None:
    if not _is_stream(path):
        with _beside(Path(os.path.realpath(path))):
            pass


@contextmanager
def atomic(path: Path) -> Iterator[IO[bytes]]:
    """A stream whose content replaces ``path`` whole, or not at all."""
    if _is_stream(path):
        with path.open("wb") as pipe:
            yield pipe
        return
    path = Path(os.path.realpath(path))  # write through a link, as open() would
    with _beside(path) as (temporary, stream, is_named):
        yield stream
        stream.flush()
        os.fsync(stream.fileno())
        if path.exists():
            os.fchmod(stream.fileno(), stat.S_IMODE(path.stat().st_mode))
        if not is_named:
            _give_name(stream, temporary)
        temporary.replace(path)
