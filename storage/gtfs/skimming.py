"""Passing over rows without parsing them. Of a national feed, one day's trains are a sliver."""

import io
import re
from collections.abc import Callable, Collection, Iterable, Iterator
from functools import partial

Spans = Iterable[tuple[int, int]]

# Rows with the same first cell, as a trip's stop times are.
_RUN = re.compile(r"([^,\n]*+)(?:,.*+\n(?:\1,.*+\n)*+|\n)")
# Up to this many wanted values are searched for as text.
_FEW = 4


class Lines:
    """The lines in blocks of text. Skimming drops most unwanted rows, and never a wanted one."""

    def __init__(self, blocks: Iterable[str]) -> None:
        self._blocks = blocks
        self._worth_reading: Callable[[str], Spans] = _whole
        # A quotation mark is or was open at a line's end, so lines may not be rows.
        self._entangled = False
        self.skipped = 0

    def skim(self, column: int, wanted: Collection[str]) -> None:
        """From the next block on, only rows with one of these in this column are needed."""
        if column == 0:
            self._worth_reading = partial(_runs_of, wanted)
        elif 0 < len(wanted) <= _FEW and not any('"' in value for value in wanted):
            pattern = re.compile(f"(?:{'|'.join(map(re.escape, wanted))}).*\\n")
            self._worth_reading = partial(_lines_with, pattern)

    def __iter__(self) -> Iterator[str]:
        for block in self._blocks:
            spans = _whole(block) if self._entangled else self._worth_reading(block)
            yield from self._read(block, spans)

    def _read(self, block: str, spans: Spans) -> Iterator[str]:
        at = 0
        for start, end in (*spans, (len(block), len(block))):
            if block.count('"', at, start) % 2 or block.count('"', start, end) % 2:
                self._entangled = True
                yield from io.StringIO(block[at:])
                return
            self.skipped += block.count("\n", at, start)
            yield from io.StringIO(block[start:end])
            at = end


def _whole(block: str) -> Spans:
    return [(0, len(block))]


def _runs_of(wanted: Collection[str], block: str) -> Spans:
    for run in _RUN.finditer(block):
        cell = run[1].strip(" ")
        if cell.startswith('"') and cell.endswith('"', 1):
            cell = cell[1:-1]
        if cell.strip() in wanted or '"' in cell:
            yield run.span()


def _lines_with(pattern: re.Pattern[str], block: str) -> Spans:
    for match in pattern.finditer(block):
        yield block.rfind("\n", 0, match.start()) + 1, match.end()
