"""Atomic writes, and zip archives of arrays that are safe to read. Knows no mathematics."""

from __future__ import annotations

import errno
import fcntl
import json
import math
import os
import secrets
import signal
import stat
import sys
import threading
import zipfile
import zlib
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from tokenize import TokenError
from typing import IO, Any

import numpy

from ._arguments import shown, warn
from ._kernel import resources
from ._start import in_main_thread

PARTIAL = ".partial"
NAME_BYTES = 100  # of a name, in that of its temporary file


class BadFile(ValueError):
    """A file that is truncated, corrupt, foreign or newer. The message completes "FILE is"."""


def read_path(path: Any, name: str = "path") -> Path:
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


_held: set[Path] = set()  # the system's locks do not tell the threads of a process apart
_held_guard = threading.Lock()


def _take(path: Path) -> int | None:
    """A descriptor that holds the lock file, or ``None`` if another process has it."""
    while True:
        descriptor = os.open(path, os.O_RDWR | os.O_CREAT, 0o666)
        try:
            fcntl.lockf(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
            if os.path.samestat(os.fstat(descriptor), path.stat()):
                return descriptor
        except FileNotFoundError:  # its last holder has just removed it
            pass
        except OSError as error:
            if error.errno not in (errno.EACCES, errno.EAGAIN):  # a file system without locks
                warn(
                    f"{path.parent} cannot be locked ({error.strerror}); use it for one run at a time"
                )
                return descriptor
            os.close(descriptor)
            return None
        os.close(descriptor)


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Hold a checkpoint folder for one run. The system frees it when the process dies."""
    path = folder.resolve() / "checkpoint.lock"
    with _held_guard:
        descriptor = None if path in _held else _take(path)
        if descriptor is None:
            raise ValueError(
                f"checkpoint {folder} is in use by another run; wait for that, or use another folder"
            )
        _held.add(path)
    try:
        yield
    finally:
        with _held_guard:
            _held.discard(path)
            path.unlink(missing_ok=True)
            os.close(descriptor)


def refuse_unknown(found: Iterable[str], known: Iterable[str], what: str = "key") -> None:
    """A key that we do not know may change the meaning of the rest, so it is never skipped."""
    if unknown := sorted(set(found) - set(known)):
        raise BadFile(
            f"not understood: it has the unknown {what} {', '.join(map(shown, unknown))}; remove "
            "that if you added it, and else upgrade sage_ariki_koike"
        )


def check_format(header: Any, name: str, version: int) -> None:
    if not isinstance(header, dict) or header.get("format") != name:
        raise BadFile(f"foreign: it is not a {name}")
    found = header.get("version")
    if type(found) is not int or found < 1:
        raise BadFile("corrupt: it has no valid format version")
    if found > version:
        raise BadFile(
            f"newer: it has format version {found} and we read up to {version}; upgrade sage_ariki_koike"
        )


def write_archive(
    stream: IO[bytes], header: Any, arrays: Mapping[str, Any], compress: bool
) -> None:
    """Write what ``numpy.load`` reads, in the narrowest types and with no time stamps."""
    members = {"header": numpy.frombuffer(json.dumps(header).encode(), numpy.uint8), **arrays}
    method = zipfile.ZIP_DEFLATED if compress else zipfile.ZIP_STORED
    with zipfile.ZipFile(stream, "w", method, compresslevel=1) as archive:
        for name, array in members.items():
            array = numpy.asarray(array)
            narrow = array.astype(numpy.min_scalar_type(array.max(initial=0)), copy=False)
            with archive.open(f"{name}.npy", "w", force_zip64=True) as member:
                numpy.lib.format.write_array(member, narrow, (1, 0), allow_pickle=False)


def _read_member(archive: zipfile.ZipFile, name: str, file_size: int) -> Any:
    info = archive.getinfo(f"{name}.npy")
    with archive.open(info) as member:
        if numpy.lib.format.read_magic(member) != (1, 0):
            raise ValueError(f"'{name}' has an unknown layout")
        shape, _, dtype = numpy.lib.format.read_array_header_1_0(member)
        if dtype.kind not in "iu" or len(shape) != 1:
            raise ValueError(f"'{name}' is not a list of integers")
        # Deflate shrinks data by a factor of at most 1032.
        declared = math.prod(shape) * dtype.itemsize
        if declared != info.file_size - member.tell() or declared > 1032 * file_size:
            raise ValueError(f"'{name}' declares {declared} bytes, which the file does not hold")
        if 4 * declared > resources.total_memory():
            raise BadFile(f"too large for this machine: '{name}' alone declares {declared} bytes")
        return numpy.frombuffer(member.read(), dtype)  # reading to the end checks the CRC


def read_archive(
    stream: IO[bytes], name: str, version: int, fields: tuple[str, ...]
) -> tuple[dict[str, Any], dict[str, Any]]:
    start = stream.read(4)
    file_size = stream.seek(0, os.SEEK_END)
    if not b"PK\3\4".startswith(start):
        raise BadFile("foreign: it is not an .npz archive")
    try:
        if not zipfile.is_zipfile(stream):
            raise BadFile("truncated: the end of the archive is missing")
        with zipfile.ZipFile(stream) as archive:
            if "header.npy" not in archive.namelist():
                raise BadFile(f"foreign: it is not a {name}")
            header = json.loads(_read_member(archive, "header", file_size).tobytes())
            check_format(header, name, version)
            members = (member.removesuffix(".npy") for member in archive.namelist())
            refuse_unknown(members, ("header", *fields), "member")
            return header, {field: _read_member(archive, field, file_size) for field in fields}
    except BadFile:
        raise
    except (
        zipfile.BadZipFile,
        zlib.error,
        EOFError,
        KeyError,
        ValueError,
        RuntimeError,
        OSError,
        SyntaxError,
        TokenError,
        TypeError,
    ) as error:
        raise BadFile(f"corrupt: {error}") from None
