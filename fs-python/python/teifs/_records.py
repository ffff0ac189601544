"""What the package gives back. All of it pickles. The native module fills in the fields."""

from dataclasses import dataclass, field
from typing import Literal

from ._native import Value


@dataclass(frozen=True, slots=True, kw_only=True)
class Structure:
    """A value as it stands in a document."""

    value: Value
    id: str | None
    name: str | None
    """The feature's name, if the element is an `f`."""
    file: str
    line: int
    _handle: object = field(repr=False, compare=False)


@dataclass(frozen=True, slots=True, kw_only=True)
class Finding:
    """Something that is wrong with a file, or worth knowing about it."""

    code: str
    severity: Literal["error", "warning", "note"]
    message: str
    help: str | None
    subject: str | None
    """The pointer, id or name that it is about."""
    file: str | None
    line: int | None
    """None if the file could not be read at all."""
    column: int | None
    count: int
    """How many places it stands for. A cause that runs through a file is reported once."""

    def __str__(self) -> str:
        place = "" if self.line is None else f"{self.file}:{self.line}:{self.column}: "
        text = f"{place}{self.severity}[{self.code}]: {self.message}"
        return text if self.help is None else f"{text}; {self.help}"


@dataclass(frozen=True, slots=True, kw_only=True)
class Sentence:
    """Where a text has no sentences, this is the paragraph, the line or the utterance.

    Two are equal if they are the same sentence of one open document.
    """

    id: str | None
    text: str
    _identity: int = field(repr=False)


@dataclass(frozen=True, slots=True, kw_only=True)
class Word:
    """A piece of text, with the element that holds it or stands for it."""

    text: str
    id: str | None
    element: str
    attributes: dict[str, str] = field(hash=False)
    offsets: tuple[int, int] | None
    """Its start and its end in characters, where the corpus gives them."""
    space_after: bool
    sentence: Sentence | None = field(repr=False, compare=False)
    finding: Finding | None
    """Why its text is not there, or has been taken from elsewhere."""
    file: str
    line: int
    _handle: object = field(repr=False, compare=False)


@dataclass(frozen=True, slots=True, kw_only=True)
class Annotation(Word):
    """A piece of text with one analysis."""

    value: Value
    pointer: str | None
    """The pointer that leads to the analysis, if that stands elsewhere."""
    description: str | None
    """The `fsDescr` of the analysis's type."""


class Error(Exception):
    """A file or a value cannot be read or written."""

    def __init__(self, finding: Finding) -> None:
        super().__init__(finding)
        self.code = finding.code
        self.message = finding.message
        self.help = finding.help
        self.file = finding.file
        self.line = finding.line
        self.column = finding.column


class CorpusWarning(UserWarning):
    """A result may be incomplete: a table's files have findings, or `fsd` checked nothing."""
