"""What a model was read from, kept for the report."""

import hashlib
from collections.abc import Mapping
from pathlib import Path

from attrs import field, frozen

from scantling.core.keys.doubts import Doubt
from scantling.core.units import Display, Quantity


@frozen
class InputFile:
    """`name` is the file as the user named it, and `encoding` the one that the model states for it, if any."""

    name: str
    path: Path
    content: bytes = field(repr=False)
    encoding: str | None = field(default=None, kw_only=True)

    @property
    def sha256(self) -> str:
        return hashlib.sha256(self.content).hexdigest()


@frozen
class Input:
    """One value as it was typed, and as it was understood."""

    key: str
    meaning: str
    typed: str
    quantity: Quantity | None = None
    unit: str = ""


@frozen
class RowCount:
    """How many rows of a side file were `read` as data, and which were passed over as `remarks` or titles."""

    read: int
    remarks: str = ""


@frozen
class Origin:
    """The model file comes first in `files`. `document` is its TOML, as parsed.

    `read_on_loading` are the keys by which side files were read, each with its part's key path. `rows` are by file.
    """

    files: tuple[InputFile, ...] = ()
    document: Mapping[str, object] = field(factory=dict, repr=False)
    inputs: tuple[Input, ...] = field(default=(), repr=False)
    doubts: tuple[Doubt, ...] = ()
    read_on_loading: frozenset[tuple[str, str]] = field(default=frozenset(), repr=False)
    rows: Mapping[str, RowCount] = field(factory=dict, repr=False)

    @property
    def display(self) -> Display:
        """The units that the model is typed in."""
        return Display.following((each.quantity.kind, each.unit) for each in self.inputs if each.quantity)
