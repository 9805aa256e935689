"""What differs between two plans of a night, and how each job stands."""

from collections.abc import Iterable, Mapping

from railway.clock import minutes
from railway.words import tr
from railway.yard.evaluate import Night
from railway.yard.model import Job, Yard


def changed(before: Iterable[Job], night: Night) -> dict[str, Job]:
    """The trains that have another start or crew, each with the job that it had."""
    had = {job.train: job for job in before}
    pairs = ((had.get(job.train, job), job) for job in night.jobs)
    return {new.train: old for old, new in pairs if (old.start, old.crew) != (new.start, new.crew)}


def remarks(yard: Yard, night: Night, changes: Mapping[str, Job]) -> dict[str, str]:
    """For each train, in words: whether it is done, how it has changed, and if it is held."""
    begun, said = set(yard.begun), {}
    for job in night.jobs:
        words, old = [], changes.get(job.train, job)
        if job in begun:
            words.append(tr("done") if job.end <= (yard.now or 0) else tr("in hand"))
        if shift := job.start - old.start:
            words.append(f"{'+' if shift > 0 else '−'}{minutes(abs(shift))} {tr('min')}")
        if job.crew != old.crew:
            words.append(tr("was crew {n}", n=old.crew))
        if job.train in night.held:
            wait = night.held[job.train] - yard.train_by_name[job.train].arrival
            words.append(tr("held {minutes} min", minutes=minutes(wait)))
        said[job.train] = ", ".join(words)
    return said
