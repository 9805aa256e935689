"""What the readers of lines, bottlenecks and yards share."""

from collections.abc import Sequence

from railway.errors import Fault
from railway.words import tr
from storage import limits
from storage.tables.notation import Parser
from storage.tables.schema import Reading, TableSpec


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


def require_rows(reading: Reading, spec: TableSpec, rows: Sequence[object], most: int) -> None:
    """At least one, and no more than the limit."""
    limits.check_rows(reading.source_of(spec), len(rows), most)
    if not rows and not reading.faults:
        reading.faults.append(Fault(tr("the table has no rows"), reading.source_of(spec)))
