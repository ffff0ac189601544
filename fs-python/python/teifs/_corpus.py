"""The functions that read files."""

from __future__ import annotations

import os
import pathlib
import warnings
from typing import TYPE_CHECKING, Literal

from . import _native
from ._native import Document
from ._options import Keywords, Names, Options, Path, Paths, name_list, path_list
from ._records import CorpusWarning, Finding

if TYPE_CHECKING:
    import pandas
    from typing_extensions import Unpack


def open(path: Path, **options: Unpack[Keywords]) -> Document:
    """Read one file, which may be gzipped. Raise `Error` if it is missing or not well-formed.

    The options are the command's: `fsd`, `type`, `library`, `dialect`, `map`, `root`, `text`,
    `choice`, `host`, `optional_defaults`, `allow`, `deny` and `jobs`.
    """
    return _native.open(os.fsdecode(path), Options("open", options))


def files(paths: Paths, **options: Unpack[Keywords]) -> list[pathlib.Path]:
    """The files that `check` and `table` would read, in their order.

    A file that another one includes is left out, as it is read with that one.
    """
    return _native.files(path_list(paths), Options("files", options))


def check(paths: Paths, **options: Unpack[Keywords]) -> list[Finding]:
    """Check files and folders against the schema, their pointers and their declarations.

    A file that is not well-formed gives a finding too. The options are those of `open`. If `fsd`
    applies to none of the structures, a `CorpusWarning` says so.
    """
    verdict = _native.check(_some_paths(paths), Options("check", options))

    is_all_unchecked = verdict["structures"] > 0 and verdict["unchecked"] == verdict["structures"]
    if options.get("fsd") is not None and is_all_unchecked:
        message = "no structure was checked against fsd; give untyped ones a type with type=NAME"
        warnings.warn(message, CorpusWarning, stacklevel=2)
    return verdict["findings"]


def table(
    paths: Paths,
    *,
    where: str | None = None,
    complete: bool = False,
    reading: Literal["all", "chosen"] = "all",
    columns: Names | None = None,
    context: int | None = None,
    errors: Literal["raise", "warn"] = "raise",
    **options: Unpack[Keywords],
) -> pandas.DataFrame:
    """A row for each piece of text with an analysis, as `teifs annotations --verbatim` gives.

    Every cell is a string, and one that a row lacks is "". If the files have findings, one
    `CorpusWarning` says so.

    Args:
        paths: A file, a folder or a zip, or several.
        where: Keep the analyses that match this pattern, such as "[pos: noun]".
        complete: First add what the declaration implies.
        reading: Keep all the readings of an ambiguous word, or the chosen one.
        columns: Just these columns, in this order.
        context: Add the columns `left` and `right`, of so many words each.
        errors: Whether a file that cannot be read raises `Error`, or is left out with a warning.
        **options: Those of `open`.
    """
    try:
        import numpy
        import pandas
    except ImportError as error:
        message = "teifs.table() needs pandas; install it with `pip install pandas`"
        raise ImportError(message, name="pandas") from error
    if errors not in ("raise", "warn"):
        raise ValueError(f"errors must be 'raise' or 'warn', not {errors!r}")
    names = None if columns is None else name_list(columns)
    if names == []:
        raise ValueError("columns is empty")
    if context is not None and context < 0:
        raise ValueError(f"context must be at least 0, not {context}")

    cells = _native.table(
        _some_paths(paths),
        Options("table", options),
        {
            "pattern": where,
            "complete": bool(complete),
            "columns": names,
            "reading": reading,
            "context": context,
            "skips_unreadable": errors == "warn",
        },
    )
    for message in _warnings(cells):
        warnings.warn(message, CorpusWarning, stacklevel=2)

    # The keys are positions, since a column may be asked for twice.
    arrays = {}
    for position, (_, texts, codes) in enumerate(cells["columns"]):
        strings = pandas.Series(texts, dtype=str).array
        arrays[position] = strings.take(numpy.frombuffer(codes, dtype=numpy.uint32))
    frame = pandas.DataFrame(arrays, copy=False)
    frame.columns = pandas.Index([name for name, _, _ in cells["columns"]])
    return frame


def _some_paths(paths: Paths) -> list[str]:
    """An empty list is mostly a glob that found nothing, and must not pass for a clean corpus."""
    listed = path_list(paths)
    if not listed:
        raise ValueError("no path is given")
    return listed


def _warnings(cells: _native.Cells) -> list[str]:
    messages = [f"rows are left out: {finding}" for finding in cells["skipped"]]
    if cells["hosts"]:
        hosts = cells["hosts"]
        messages.append(f"no text has an analysis; host={hosts!r} gives the structures rows")

    count = cells["finding_count"]
    if count > 0:
        heading = "1 finding" if count == 1 else f"{count} findings"
        lines = [f"the files have {heading}; teifs.check() gives the details"]
        lines.extend(f"  {finding}" for finding in cells["first_findings"])
        messages.append("\n".join(lines))
    return messages
