"""Each category's lateness, from a record."""

from desk.fitting.censoring import completed
from desk.fitting.record import Column, Record
from desk.simulation.delays import Lateness
from railway.clock import MINUTE
from railway.errors import InputError
from railway.station.model import Station
from railway.words import tr

# Every category starts with this many trains like the whole station's, so that two late
# trains of a rare category do not make it late every day.
_PRIOR_TRAINS = 5


def fit_lateness(station: Station, record: Record) -> dict[str, Lateness]:
    """For each category of the station or the record. One that is not on it is like the whole."""
    calls = completed(record).calls
    if not len(calls):
        raise InputError(
            tr("No train of this station is reported there, so nothing can be fitted.")
        )
    whole = lateness_of(calls)
    fitted = dict.fromkeys((train.category for train in station.trains), whole)
    for number, category in enumerate(record.categories):
        if count := len(own := calls[calls["category"] == number]):
            seen = lateness_of(own)
            late = count * seen.share
            fitted[category] = Lateness(
                (late + _PRIOR_TRAINS * whole.share) / (count + _PRIOR_TRAINS),
                round((late * seen.mean + _PRIOR_TRAINS * whole.mean) / (late + _PRIOR_TRAINS)),
            )
    return dict(sorted(fitted.items()))


def lateness_of(calls: Column) -> Lateness:
    """The share of some calls that are at least a minute late, and the mean delay of those."""
    late = calls["delay"][calls["delay"] >= MINUTE]
    return Lateness(len(late) / len(calls), round(late.mean()) if len(late) else 0)
