"""A situation as plain data, to send to another process or keep with a study."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from desk.day.events import Amendment
from railway.running.plan import Choice, Plan
from railway.running.situation import Actual, Closure, Report, Situation
from storage.station.read import read_station
from storage.station.write import station_tables
from storage.tables.sheet import Sheet


@dataclass(frozen=True)
class Snapshot:
    """The station as its tables, and the rest of the situation."""

    name: str
    tables: Mapping[str, Sheet]
    now: int | None
    horizon: int
    reports: Mapping[str, Report] = field(default_factory=dict)
    feed: Mapping[str, Report] = field(default_factory=dict)
    closures: tuple[Closure, ...] = ()
    actuals: Mapping[str, Actual] = field(default_factory=dict)
    agreed: Amendment = field(default_factory=Amendment)
    fixed: Mapping[str, Choice] = field(default_factory=dict)
    verdicts: tuple[tuple[str, str, bool], ...] = ()
    # The day or branch that it was taken from.
    branch: str = ""

    @classmethod
    def of(cls, situation: Situation, branch: str = "") -> "Snapshot":
        return cls(
            situation.station.settings.name,
            station_tables(situation.station),
            situation.now,
            situation.horizon,
            situation.reports,
            situation.feed,
            situation.closures,
            situation.actuals,
            Amendment.between(Plan(), situation.agreed),
            situation.fixed,
            tuple((*pair, hold) for pair, hold in situation.verdicts.items()),
            branch,
        )

    @property
    def title(self) -> str:
        """The station and the branch."""
        return ", ".join(filter(None, (self.name, self.branch)))

    def situation(self) -> Situation:
        return Situation(
            read_station(self.tables)[0],
            self.now,
            self.horizon,
            reports=self.reports,
            feed=self.feed,
            closures=self.closures,
            actuals=self.actuals,
            agreed=self.agreed.applied_to(Plan()),
            fixed=self.fixed,
            verdicts={(feeder, train): hold for feeder, train, hold in self.verdicts},
        )
