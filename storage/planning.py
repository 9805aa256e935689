"""What the readers of lines, bottlenecks and yards share."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from railway.errors import Fault, InputError
from railway.words import tr
from storage import limits
from storage.tables.notation import Parser
from storage.tables.schema import Reading, Row, TableSpec


def one_of(*choices: str) -> Parser:
    """A parser that takes only these words, in any case."""

    def parse(cell: str) -> str:
        if cell.casefold() not in choices:
            raise ValueError(
                tr("'{cell}' is not one of: {choices}", cell=cell, choices=", ".join(choices))
            )
        return cell.casefold()

    return parse


def above_zero(parser: Parser) -> Parser:
    """The same parser, refusing 0."""

    def parse(cell: str) -> object:
        if not (value := parser(cell)):
            raise ValueError(tr("'{cell}' must be more than 0", cell=cell))
        return value

    return parse


def source_of(reading: Reading, spec: TableSpec) -> str:
    """What to call a table in a message: its file, where it has one."""
    sheet = reading.tables.get(spec.name)
    return (sheet and sheet.source) or spec.name


def require_rows(reading: Reading, spec: TableSpec, rows: Sequence[object], most: int) -> None:
    """At least one, and no more than the limit."""
    limits.check_rows(source_of(reading, spec), len(rows), most)
    if not rows and not reading.faults:
        reading.faults.append(Fault(tr("the table has no rows"), source_of(reading, spec)))


@contextmanager
def blaming(reading: Reading, row: Row, column: str) -> Iterator[None]:
    """Lay whatever is wrong inside at this cell, and read on."""
    try:
        yield
    except InputError as error:
        reading.fault(row, column, str(error))
