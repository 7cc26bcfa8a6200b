"""Atomic writes, and zip archives of arrays that are safe to read. Knows no mathematics."""

from __future__ import annotations

import errno
import json
import math
import os
import secrets
import stat
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from tokenize import TokenError
from typing import IO, Any

import numpy

from ._arguments import shown
from ._kernel import resources

PARTIAL = ".partial"


class BadFile(ValueError):
    """A file that is truncated, corrupt, foreign or newer. The message completes "FILE is"."""


def read_path(path: Any, name: str = "path") -> Path:
    if not isinstance(path, str | os.PathLike):
        raise TypeError(f"{name} must be a string or a Path, not {shown(path)}")
    if not os.fspath(path):
        raise ValueError(f"{name} is empty; give a name")
    return Path(path).expanduser()


def _create_beside(path: Path) -> tuple[Path, IO[bytes]]:
    if path.is_dir():
        raise OSError(errno.EISDIR, os.strerror(errno.EISDIR), str(path))
    if path.exists() and not os.access(path, os.W_OK):
        raise OSError(errno.EACCES, os.strerror(errno.EACCES), str(path))
    temporary = path.with_name(f".{path.name[:100]}.{secrets.token_hex(4)}{PARTIAL}")
    try:
        return temporary, temporary.open("xb")
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None


def check_writable(path: Path) -> None:
    temporary, stream = _create_beside(Path(os.path.realpath(path)))
    stream.close()
    temporary.unlink()


@contextmanager
def atomic(path: Path) -> Iterator[IO[bytes]]:
    """A stream whose content replaces ``path`` whole, or not at all."""
    path = Path(os.path.realpath(path))  # write through a link, as open() would
    temporary, stream = _create_beside(path)
    try:
        with stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        if path.exists():
            temporary.chmod(stat.S_IMODE(path.stat().st_mode))
        temporary.replace(path)
    finally:
        temporary.unlink(missing_ok=True)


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
