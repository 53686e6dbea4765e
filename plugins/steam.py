"""A steam reciprocating engine and its running gear."""

from attrs import frozen

from scantling.core.analysis.steam import particulars
from scantling.core.analysis.steam.two_mass import two_mass
from scantling.core.formula import Term, given
from scantling.core.keys.gaps import OutsideScope
from scantling.core.model.model import Model
from scantling.core.model.ship.connecting_rod import ConnectingRod
from scantling.core.model.ship.shafting import Shaft
from scantling.core.model.ship.steam import Construction, MainBearing, Service, Side

__all__ = ["ConnectingRod", "Construction", "MainBearing", "Service", "Side", "SteamEngine"]


@frozen(eq=False)
class SteamEngine:
    """The engine's arrangement, and the quantities that rules start from."""

    _model: Model

    @property
    def stages(self) -> Term:
        """Of expansion. Left out, it is estimated as one for each cylinder, unless two have one bore."""
        return particulars.stages(self._model.engine)

    @property
    def cranks(self) -> Term:
        """Their number. Left out, it is that of the crank angles, or is estimated as one for each cylinder."""
        return particulars.cranks(self._model.engine)

    @property
    def crank_radius(self) -> Term:
        """Half the stroke."""
        return particulars.crank_radius(self._model.engine)

    @property
    def crankshaft(self) -> Shaft:
        """The thinnest, if it is described in sections."""
        return particulars.crankshaft(self._model)

    def cylinder_power(self, number: int) -> Term:
        """Indicated. `number` counts from 1, from forward."""
        return particulars.cylinder_power(self._model, number)

    @property
    def natural_frequency(self) -> Term:
        """Torsional, with one node, of engine and propeller as two masses on one shaft."""
        return two_mass(self._model).frequency

    @property
    def node_from_propeller(self) -> Term:
        """The reduced length of shaft from the propeller to that node."""
        return two_mass(self._model).node_from_propeller

    def require_direct_drive(self) -> None:
        """Raise `OutsideScope` unless the shafting turns with the crankshaft."""
        particulars.require_direct_drive(self._model.engine)

    def require_no_other_power(self, shaft: Shaft) -> None:
        """Raise `OutsideScope` if the shaft carries more than the engine's power."""
        if shaft.power and given("H_s", shaft, "power") > given("H", self._model.engine, "power"):
            raise OutsideScope("The shaft carries more than the engine's power, which the method does not allow for.")
