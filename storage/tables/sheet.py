"""A table as text: what files hold, the editor shows and the database keeps."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from railway.errors import Fault

Cells = tuple[str, ...]


@dataclass(frozen=True)
class Sheet:
    """A header and rows of text, and where they came from."""

    header: Cells
    rows: tuple[Cells, ...] = ()
    # Where it was read from, for messages.
    source: str = field(default="", compare=False)
    row_numbers: tuple[int, ...] = field(default=(), compare=False)
    # What `1,200` and `1.200` mean where no other number shows it.
    decimal_mark: str = field(default=".", compare=False)

    @classmethod
    def of(cls, header: Iterable[str], records: Iterable[Mapping[str, str]]) -> "Sheet":
        columns = tuple(header)
        return cls(columns, tuple(tuple(r.get(c, "") for c in columns) for r in records))

    def records(self) -> list[dict[str, str]]:
        return [dict(zip(self.header, row, strict=False)) for row in self.rows]

    def row_number(self, index: int) -> int:
        return self.row_numbers[index] if index < len(self.row_numbers) else index + 2


Tables = Mapping[str, Sheet]


class FoundTables(dict[str, Sheet]):
    """Tables read from disk, and the warnings about their files."""

    def __init__(self) -> None:
        super().__init__()
        self.warnings: list[Fault] = []
