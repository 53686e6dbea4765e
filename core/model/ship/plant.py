"""As much of the model as one of a ship's tables is compared with."""

from typing import Protocol

from scantling.core.model.ship.engine import Engine
from scantling.core.model.ship.shafting import Propeller, Role, Shaft


class Plant(Protocol):
    @property
    def engine(self) -> Engine: ...

    @property
    def propeller(self) -> Propeller: ...

    @property
    def shafts(self) -> tuple[Shaft, ...]: ...

    def shafts_of(self, *roles: Role) -> tuple[Shaft, ...]: ...
