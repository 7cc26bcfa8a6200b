"""A folder of finished columns, from which a killed run resumes."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

import numpy

from .._formats import archive, locks, storage
from .._formats.archive import BadFile
from .._kernel.arrays import Arrays, naturals
from .._results.request import Request
from .._types import Record

FORMAT, VERSION = "sage-ariki-koike checkpoint", 1
MANIFEST = "checkpoint.json"


@contextmanager
def opened(folder: Path | None, request: Request) -> Iterator[Checkpoint | None]:
    if folder is None:
        yield None
        return
    if folder.exists() and not folder.is_dir():
        raise ValueError(f"checkpoint {folder} is a file; give a folder")
    folder.mkdir(parents=True, exist_ok=True)
    with locks.locked(folder):
        yield Checkpoint(folder, request)


class Checkpoint:
    def __init__(self, folder: Path, request: Request) -> None:
        self.folder = folder
        # Columns are kept graded, so one checkpoint serves both kinds of matrix.
        self._identity = {"format": FORMAT, "version": VERSION, **request.record(), "graded": True}
        manifest = folder / MANIFEST
        if manifest.exists():
            self._check_manifest(manifest)
            storage.check_writable(manifest)
        else:
            with storage.atomic(manifest) as stream:
                stream.write(json.dumps(self._identity).encode())
        for name in ("columns-*.npz", MANIFEST):
            for leftover in folder.glob(f".{name}.*{storage.PARTIAL}"):
                leftover.unlink(missing_ok=True)

    def _check_manifest(self, manifest: Path) -> None:
        try:
            found = json.loads(manifest.read_bytes())
            archive.check_format(found, FORMAT, VERSION)
        except (ValueError, RecursionError) as error:
            state = error if isinstance(error, BadFile) else f"damaged: {error}"
            raise ValueError(
                f"checkpoint file {manifest} is {state}; delete it, or use another folder"
            ) from None
        self._check_identity(found)

    def _check_identity(self, found: Record) -> None:
        differences = [
            f"{key}={found.get(key)!r}"
            for key in self._identity | found
            if found.get(key) != self._identity.get(key)
        ]
        if differences:
            raise ValueError(
                f"checkpoint {self.folder} is for other parameters ({', '.join(differences)}); use another folder"
            )

    def load(self, rows: int, labels: Sequence[int]) -> Iterator[tuple[list[int], Arrays]]:
        """The saved columns of a matrix whose columns have the given rows as labels."""
        for path in sorted(self.folder.glob("columns-*.npz")):
            try:
                with path.open("rb") as stream:
                    found, fields = archive.read(
                        stream, FORMAT, VERSION, ("columns", *Arrays._fields)
                    )
                self._check_identity(found)
                columns = naturals(fields.pop("columns"), "columns", len(labels), int).tolist()
                arrays = Arrays(**fields).checked(rows, len(columns))
                arrays.check_unitriangular([labels[j] for j in columns])
            except ValueError as error:
                raise ValueError(
                    f"checkpoint file {path} is damaged or misplaced ({error}); delete it, and its "
                    "columns will be computed again"
                ) from None
            yield columns, arrays

    def save(self, columns: Sequence[int], arrays: Arrays) -> None:
        path = self.folder / f"columns-{min(columns)}.npz"
        try:
            with storage.atomic(path) as stream:
                archive.write(
                    stream,
                    self._identity,
                    {"columns": numpy.array(columns), **arrays._asdict()},
                    False,
                )
        except OSError as error:
            message = (
                f"{error.strerror}; what the checkpoint holds is intact, so mend this and run again"
            )
            raise OSError(error.errno, message, str(path)) from None
