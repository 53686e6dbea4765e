"""Where a limit is from, and how firmly."""

from enum import StrEnum

from attrs import frozen


class Basis(StrEnum):
    """How well a limit is established, firmest first."""

    QUOTED = "quoted"
    CROSS_CHECKED = "cross-checked"
    UNCONFIRMED = "unconfirmed"
    USER = "user"


def weakest(*bases: Basis) -> Basis:
    return max(bases, key=list(Basis).index)


@frozen
class Source:
    """A publication. `quoted_in` names the author through whom it is known, if it was not read itself."""

    publication: str
    edition: str
    quoted_in: str = ""

    def __str__(self) -> str:
        return f"{self.publication}, {self.edition}"


@frozen
class Citation:
    source: Source
    clause: str
