"""The exercises that come with Perron, easiest first. Their stations and incidents are invented."""

from dataclasses import dataclass

import resources
from desk.day.examples import Example, example_station
from desk.training.exercise import EXERCISE, INCIDENTS, Exercise, read_exercise
from railway.words import later
from storage.tables.files import read_tables
from storage.tables.sheet import Sheet


@dataclass(frozen=True)
class Assignment:
    """Its incidents are in a table of the same name.

    Its words are translated only where they are shown, since results are kept under its title.
    """

    name: str
    title: str
    difficulty: int
    station: Example
    period: tuple[str, str]
    briefing: str

    def exercise(self) -> Exercise:
        about = self.title, str(self.difficulty), *self.period, self.briefing
        tables = {
            **read_tables(resources.FOLDER / "exercises" / f"{self.name}.csv", [INCIDENTS]),
            EXERCISE.name: Sheet(EXERCISE.header, (about,)),
        }
        return read_exercise(tables, example_station(self.station))


COURSE = (
    Assignment(
        "taken-track",
        later("A taken track"),
        1,
        "teaching",
        ("07:36", "07:54"),
        later(
            "Os3002 is running late, and is heading for track 3 just ahead of IC502. "
            "Left alone, the express will stand at the signal, and each of its minutes counts "
            "three times. Find one of them another track before it passes the signal. "
            "A change across the same platform troubles passengers least."
        ),
    ),
    Assignment(
        "connection",
        later("A connection decision"),
        2,
        "teaching",
        ("09:31", "09:58"),
        later(
            "R802 is late off the branch, with passengers for IC506. The connection is due as "
            "long as R802 arrives by 09:52, and the express must then wait for them. Changing "
            "takes four minutes at the same platform and eight between platforms. Will you "
            "hold the express, let it go, or bring the two together? The estimate may yet change."
        ),
    ),
    Assignment(
        "both-sides",
        later("Two late trains from different sides"),
        3,
        "teaching",
        ("06:26", "06:58"),
        later(
            "R801 from the west and Os3000 from the east are both late, and will reach you in "
            "the path of IC500 and the branch train. Trains on one line pass the signal in the "
            "order in which they reach it, so a train kept outside keeps others there too. "
            "Decide who takes which track, and who goes first through the throat."
        ),
    ),
    Assignment(
        "closed-track",
        later("A closed track"),
        3,
        "teaching",
        ("08:15", "09:10"),
        later(
            "A broken rail has been reported on track 3, and the engineers are about to take it "
            "out of use. Every westbound train needs another track. Track 4 is too short for an "
            "express, and track 5 is a bay that only the shortest trains fit."
        ),
    ),
    Assignment(
        "throat-failure",
        later("A throat failure"),
        4,
        "teaching",
        ("06:45", "07:40"),
        later(
            "The points in section E3 have been troublesome all morning. If they fail, tracks 1 "
            "and 2 are cut off from the east, and a train that is let in there cannot go on. "
            "Think of each train's way out before you give it a way in, and keep the connections."
        ),
    ),
    Assignment(
        "swap",
        later("Late stock"),
        4,
        "praha",
        ("06:20", "07:25"),
        later(
            "Os9402 is badly late, and its unit is to leave again as Os9405 at 06:55. Another "
            "unit of the same type could work that train, but one that ends here is taken away "
            "a few minutes after it arrives. Choose in time, and then think of where the late "
            "unit will stand."
        ),
    ),
    Assignment(
        "shunt",
        later("Stock with no work"),
        4,
        "praha",
        ("06:38", "08:10"),
        later(
            "Os9405 has no driver, and is about to be cancelled. Its unit will stay on track 14 "
            "until you move it, and more trains from Vysočany are due there. A shunt holds the "
            "throat for minutes: find a siding that the unit fits, and a gap to reach it in."
        ),
    ),
    Assignment(
        "bad-peak",
        later("A bad peak"),
        5,
        "praha",
        ("06:45", "07:45"),
        later(
            "It is the morning peak at the large station, after a night of storms. Trains are "
            "late from every side, the estimates keep changing, and there is worse to come. "
            "Deal with the nearest conflict first, favour the long-distance trains, and pause "
            "the clock when you need to think."
        ),
    ),
)
