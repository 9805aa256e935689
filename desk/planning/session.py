"""One piece of planning: its tables, the plan in force and the proposals, saved as they change."""

import hashlib
from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, ClassVar, Generic, TypeVar

import msgspec

from desk.advised import Advised, basis_of
from desk.naming import unused
from desk.planning.example import Example, setting
from desk.planning.sheets import records, with_setting
from railway.errors import Fault, InputError
from railway.words import tr
from solver.answer import Answer
from solver.search import Limits
from storage.database.store import Store
from storage.tables.files import read_tables
from storage.tables.schema import TableSpec
from storage.tables.sheet import Sheet, Tables

Inputs = TypeVar("Inputs")
Agreed = TypeVar("Agreed")
Found = TypeVar("Found")

_UNDO_STEPS = 200
# Any other table counts in a basis only once it has rows, so that stored proposals keep theirs.
_FIRST_TABLES = frozenset({
    "stations", "timetable", "shifts", "restrictions", "closures", "decisions", "categories",
    "trains", "fixed_times", "freight", "capacity", "criteria", "inbound", "destinations", "delays",
    "settings",
})  # fmt: skip


@dataclass(frozen=True)
class Draft(Generic[Agreed]):
    """All that one step of undo takes back."""

    tables: dict[str, Sheet]
    agreed: Agreed | None = None
    # The last proposal that was accepted in full or overridden.
    settled: int = 0


@dataclass(frozen=True)
class Proposal(Generic[Found]):
    number: int
    # Names the tables that it answers.
    basis: str
    answer: Answer[Found]


@dataclass(frozen=True)
class Saved(Generic[Agreed, Found]):
    """The stored document. Add to its fields, with defaults, but never rename or remove one."""

    draft: Draft[Agreed]
    proposals: tuple[Proposal[Found], ...] = ()


class Planning(Advised[Answer[Found]], Generic[Inputs, Agreed, Found]):
    """A solve takes its `inputs`, which are frozen."""

    kind: ClassVar[str]
    specs: ClassVar[Sequence[TableSpec]]
    shape: ClassVar[type[Saved[Any, Any]]]
    example: ClassVar[Path]
    proposals_kept: ClassVar[int] = 3

    def __init__(self, store: Store) -> None:
        """It starts on the example, which is saved only once it is changed."""
        super().__init__()
        self.store = store
        tables = self.example_tables()
        self._example = Example(tables, self.specs)
        self.name = self.unused_name(setting(tables, "name"))
        self._saved: Saved[Agreed, Found] = Saved(Draft(_bare(tables)))
        self._undone_to: list[Draft[Agreed]] = []
        self._redone_to: list[Draft[Agreed]] = []
        self._read()

    @abstractmethod
    def read(self, tables: Tables) -> tuple[Inputs, list[Fault]]: ...

    @abstractmethod
    def solve(self, inputs: Inputs, limits: Limits) -> Answer[Found]:
        """Safe on any thread."""

    @abstractmethod
    def accept(self) -> None:
        """Put the pending proposal in force."""

    @abstractmethod
    def result_tables(self) -> Tables:
        """The pending proposal, or else the plan in force."""

    def example_tables(self) -> Tables:
        return read_tables(self.example, self.specs)

    def agreed_after(self, tables: Tables) -> Agreed | None:
        """What is agreed once the tables are edited to these."""
        return self.agreed

    @property
    def basis(self) -> str:
        return self._basis

    @property
    def names(self) -> list[str]:
        return sorted({self.name, *self.store.document_names(self.kind)})

    @property
    def tables(self) -> Tables:
        return self._saved.draft.tables

    @property
    def agreed(self) -> Agreed | None:
        return self._saved.draft.agreed

    @property
    def inputs(self) -> Inputs:
        if self.faults:
            raise InputError(*self.faults)
        return self._inputs

    @property
    def proposals(self) -> tuple[Proposal[Found], ...]:
        return self._saved.proposals

    @property
    def proposal(self) -> Proposal[Found] | None:
        """The newest one that answers the tables as they stand."""
        return next((each for each in reversed(self.proposals) if each.basis == self.basis), None)

    @property
    def pending(self) -> Found | None:
        """What is proposed and still waits for the planner's word."""
        proposal = self.proposal
        if proposal is None or proposal.answer.status == "infeasible":
            return None
        return None if proposal.number == self._saved.draft.settled else proposal.answer.plan

    @property
    def unfilled(self) -> list[str]:
        """The tables that need rows and have none."""
        return [s.name for s in self.specs if s.required and not records(self.tables, s)]

    @property
    def note(self) -> str:
        """Where the data comes from. The example's credit owns up to any change in its data."""
        note = setting(self.tables, "note")
        is_altered = self._example.is_altered(self.tables)
        return tr("Changed from the example: {note}", note=note) if is_altered else note

    def unused_name(self, name: str) -> str:
        """This name, with a number after it if a stored plan has it."""
        return unused(name, self.store.document_names(self.kind))

    def resume(self) -> None:
        """Open what was last worked on, if anything was."""
        for name in self.store.document_names(self.kind)[:1]:
            self.open(name)

    def open(self, name: str) -> None:
        if saved := self.store.document(self.kind, name, self.shape):
            self._keep(name, saved)

    def start(self, tables: Tables, name: str = "") -> None:
        """A new plan, beside those there are."""
        self._keep(self.unused_name(setting(tables, "name") or name), Saved(Draft(_bare(tables))))

    def start_empty(self, name: str) -> None:
        """A new plan with nothing in its tables."""
        self._require_unused(name)
        self.start({spec.name: Sheet(spec.header) for spec in self.specs}, name.strip())

    def start_from(self, path: Path) -> list[Fault]:
        """Returns the warnings about them. Faulty cells are no bar: they can be mended."""
        tables = read_tables(path, self.specs)
        for spec in self.specs:
            if spec.required and spec.name not in tables:
                raise InputError(
                    Fault(tr("the table '{table}' is missing", table=spec.name), str(path))
                )
        self.start(tables, path.resolve().stem)
        return [*tables.warnings, *self.warnings]

    def save_as(self, name: str) -> None:
        """Go on in a copy."""
        self._require_unused(name)
        self.store.save_document(self.kind, self.name, self._saved)
        self._keep(name.strip(), self._saved)

    def delete(self) -> None:
        self.store.delete_document(self.kind, self.name)
        if self.store.document_names(self.kind):
            self.resume()
        else:
            self.start(self.example_tables())

    def edit(self, tables: Tables) -> None:
        """Faulty tables are kept too, so that no typing is lost. Each keeps its decimal mark."""
        marks = {name: sheet.decimal_mark for name, sheet in self.tables.items()}
        marked = {
            name: replace(sheet, decimal_mark=marks.get(name, sheet.decimal_mark))
            for name, sheet in _bare(tables).items()
        }
        if not self._example.is_gone(self.tables, marked):
            self._step(Draft(marked, self.agreed_after(marked), self._saved.draft.settled))
            return
        self._step(Draft(self._example.uncredited(marked), None, self._saved.draft.settled))
        if self.name.startswith(setting(self._example.tables, "name")):
            self._rename(self.unused_name(tr("New plan")))

    def order(self, tables: Tables) -> None:
        """An edit that is refused if it would bring a fault into the tables."""
        try:
            self.read(_bare(tables))
        except InputError as error:
            known = {fault.cause for fault in self.faults}
            if causes := [fault.cause for fault in error.faults if fault.cause not in known]:
                raise InputError(*causes) from None
        self.edit(tables)

    def set(self, setting: str, value: str) -> None:
        self.edit(with_setting(self.tables, setting, value))

    def agree(self, agreed: Agreed | None, *, settles: bool = True) -> None:
        """Put a plan in force. Unless only a part is taken, that is the answer to the proposal."""
        draft = replace(self._saved.draft, agreed=agreed)
        if settles and self.proposal:
            draft = replace(draft, settled=self.proposal.number)
        self._step(draft)

    def _keep_answer(self, answer: Answer[Found]) -> None:
        number = self.proposals[-1].number + 1 if self.proposals else 1
        proposals = (*self.proposals, Proposal(number, self.basis, answer))[-self.proposals_kept :]
        self._save(replace(self._saved, proposals=proposals))

    @property
    def can_undo(self) -> bool:
        return bool(self._undone_to)

    @property
    def can_redo(self) -> bool:
        return bool(self._redone_to)

    def undo(self) -> None:
        self._retrace(self._undone_to, self._redone_to)

    def redo(self) -> None:
        self._retrace(self._redone_to, self._undone_to)

    def _retrace(self, source: list[Draft[Agreed]], target: list[Draft[Agreed]]) -> None:
        if source:
            left = self._saved.draft
            self._save(replace(self._saved, draft=source[-1]))
            source.pop()
            target.append(left)
            self._announce()

    def _step(self, draft: Draft[Agreed]) -> None:
        if (left := self._saved.draft) != draft:
            self._save(replace(self._saved, draft=draft))
            self._undone_to = [*self._undone_to[-_UNDO_STEPS:], left]
            self._redone_to = []
            self._announce()

    def _save(self, saved: Saved[Agreed, Found]) -> None:
        """If saving fails, nothing has changed."""
        self.store.save_document(self.kind, self.name, saved)
        before, self._saved = self.tables, saved
        if self.tables != before:
            self._read()

    def _keep(self, name: str, saved: Saved[Agreed, Found]) -> None:
        self.store.save_document(self.kind, name, saved)
        self.name, self._saved, self._undone_to, self._redone_to = name, saved, [], []
        self._read()
        self._announce()

    def _rename(self, name: str) -> None:
        self.store.save_document(self.kind, name, self._saved)
        old, self.name = self.name, name
        self.store.delete_document(self.kind, old)
        self._announce()

    def _read(self) -> None:
        content = [
            [sorted(cell for cell in row.items() if cell[1]) for row in rows]
            for spec in self.specs
            if (rows := records(self.tables, spec)) or spec.name in _FIRST_TABLES
        ]
        self._basis = basis_of(hashlib.sha256(msgspec.json.encode(content)))
        self.faults: Sequence[Fault] = ()
        self.warnings: Sequence[Fault] = ()
        try:
            self._inputs, self.warnings = self.read(self.tables)
        except InputError as error:
            self.faults = error.faults

    def _require_unused(self, name: str) -> None:
        if not name.strip() or name.strip() in self.names:
            raise InputError(tr("Choose a name that is not in use."))


def _bare(tables: Tables) -> dict[str, Sheet]:
    """Without the files that they came from, so that a fault names its table and its row there."""
    return {name: replace(sheet, source="", row_numbers=()) for name, sheet in tables.items()}
