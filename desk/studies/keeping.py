"""Studies and their results so far, kept in the database or in a file, to be resumed."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import msgspec

from desk.studies.closure_hours import ClosureHours
from desk.studies.days import Days
from desk.studies.snapshot import Snapshot
from desk.studies.study import Progress, R, Study
from desk.studies.sweep import Pairs, Sweep
from railway.errors import Fault, InputError, PerronError
from railway.words import tr
from storage.database.store import Store
from storage.disk import replacing

_DOCUMENT = "study"
_KINDS: dict[str, type[Study[Any]]] = {
    kind.kind: kind for kind in (Sweep, Pairs, Days, ClosureHours)
}
# Raised whenever simulated days come to be priced otherwise.
_PRICING = 1


class _Outdated(Progress[R]):
    """Simulated days of an earlier pricing. They can be read, but no new day may join them."""

    @property
    def remaining(self) -> list[int]:
        return list(range(self.study.runs)) if super().remaining else []

    def with_result(self, number: int, result: R) -> Progress[R]:
        return Progress(self.study, {number: result})

    def findings(self) -> list[str]:
        said = [tr("An earlier release priced these days, so do not compare them with newer ones.")]
        if self.remaining:
            said.append(tr("Resuming runs them again."))
        return [*super().findings(), *said]


@dataclass(frozen=True)
class _Kept:
    kind: str
    study: Any
    results: dict[int, Any]
    pricing: int = 0

    @classmethod
    def of(cls, progress: Progress[Any]) -> "_Kept":
        pricing = 0 if isinstance(progress, _Outdated) else _PRICING
        return cls(progress.study.kind, progress.study, dict(progress.results), pricing)

    def progress(self) -> Progress[Any]:
        kind = _KINDS[self.kind]
        results = {
            n: msgspec.convert(r, kind.result, str_keys=True) for n, r in self.results.items()
        }
        is_outdated = kind is Days and results and self.pricing != _PRICING
        return (_Outdated if is_outdated else Progress)(msgspec.convert(self.study, kind), results)


def study_names(store: Store) -> list[str]:
    """Those in the database."""
    return store.document_names(_DOCUMENT)


def save_study(store: Store, name: str, progress: Progress[Any]) -> None:
    """In place of any of that name."""
    store.save_document(_DOCUMENT, name, _Kept.of(progress))


def load_study(store: Store, name: str) -> Progress[Any]:
    """Raises `PerronError` where there is none of that name."""
    kept = store.document(_DOCUMENT, name, _Kept)
    if kept is None:
        raise PerronError(tr("The study {name} is no longer there.", name=name))
    with store.decoding():
        return kept.progress()


def delete_study(store: Store, name: str) -> None:
    """With its results."""
    store.delete_document(_DOCUMENT, name)


def write_checkpoint(path: Path, progress: Progress[Any]) -> None:
    """Whole or not at all, so that a kill leaves the last one."""
    with replacing(path) as draft:
        draft.write_bytes(msgspec.json.encode(_Kept.of(progress)))


def read_checkpoint(path: Path, study: Study[R]) -> Progress[R]:
    """What the file holds of this study. A file that holds anything else is left alone."""
    if not path.exists():
        return Progress(study)
    try:
        kept = msgspec.json.decode(path.read_bytes(), type=_Kept).progress()
    except (OSError, KeyError, msgspec.DecodeError):
        raise InputError(Fault(tr("this is not a saved study"), str(path))) from None
    if not _is_same(kept.study, study) or not set(range(study.runs)).issuperset(kept.results):
        cause = tr("it holds another study; give the same station and options, or another file")
        raise InputError(Fault(cause, str(path)))
    return replace(kept, study=study)


def _is_same(kept: Study[Any], study: Study[Any]) -> bool:
    """A file from an earlier release has the same station with fewer columns and settings."""
    return type(kept) is type(study) and vars(study) == {
        name: Snapshot.of(value.situation()) if isinstance(value, Snapshot) else value
        for name, value in vars(kept).items()
    }
