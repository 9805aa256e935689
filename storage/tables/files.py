"""Tables on disk: a folder of CSV files, one workbook, or for a single table one CSV file."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from difflib import get_close_matches
from pathlib import Path

from railway.errors import Fault, InputError
from railway.words import tr
from storage import disk, limits
from storage.encoding import decode
from storage.tables import layout
from storage.tables.csv_file import read_csv, write_csv
from storage.tables.schema import TableSpec, fold
from storage.tables.sheet import FoundTables, Tables

_CSV_FILES = (".csv", ".tsv")
_OTHER_SPREADSHEETS = (".xlsm", ".xls", ".ods")
_SPREADSHEETS = (".xlsx", *_OTHER_SPREADSHEETS)
_ZIP = b"PK"
# Both .xls files and workbooks with a password begin so.
_OLD_OFFICE = b"\xd0\xcf\x11\xe0"


def read_tables(path: Path, specs: Sequence[TableSpec]) -> FoundTables:
    """The tables that are there. What keeps any of them from being read is told all at once."""
    search = _Search(specs, str(path))
    with disk.reading(path):
        if path.is_dir():
            search.in_folder(path)
        else:
            search.in_file(path)
    if search.faults:
        raise InputError(*search.faults)
    return search.found


def holds_tables(path: Path, specs: Sequence[TableSpec]) -> bool:
    """Whether writing these tables there would replace anything."""
    with disk.reading(path):
        if path.is_dir():
            return any(_spec_named(file.stem, specs) for file in _table_files(path, specs))
        return path.exists()


def check_form_is_written(path: Path) -> None:
    """Refuse the name of any other kind of workbook, which would be taken for a folder's."""
    with disk.writing(path):
        if path.suffix.lower() in _OTHER_SPREADSHEETS and not path.is_dir():
            raise InputError(Fault(tr("Perron writes a workbook only as .xlsx"), str(path)))


def is_workbook(data: bytes) -> bool:
    """Of any kind, by how the file begins."""
    return data.startswith(_OLD_OFFICE) or (data.startswith(_ZIP) and not data[2:3].isalpha())


def write_tables(path: Path, tables: Tables, specs: Sequence[TableSpec] = ()) -> None:
    """Write a workbook if the path ends in .xlsx, one table if in .csv, and else a folder.

    Nothing is replaced until all is written. From a folder, any other CSV file that would be read
    as one of `specs` is then removed.
    """
    check_form_is_written(path)
    if path.suffix.lower() == ".xlsx":
        from storage.tables.workbook import write_workbook

        with disk.replacing(path) as draft:
            write_workbook(draft, tables)
    elif path.suffix.lower() == ".csv":
        if len(tables) != 1:
            cause = tr("a CSV file holds one table; name a folder or an .xlsx file")
            raise InputError(Fault(cause, str(path)))
        with disk.replacing(path) as draft:
            write_csv(draft, *tables.values())
    else:
        _write_folder(path, tables, specs)


def _write_folder(folder: Path, tables: Tables, specs: Sequence[TableSpec]) -> None:
    files = {folder / f"{name}.csv": sheet for name, sheet in tables.items()}
    with disk.writing(folder):
        with _made(folder), ExitStack() as drafts:
            for file, sheet in files.items():
                write_csv(drafts.enter_context(disk.replacing(file)), sheet)
        for other in _files(folder, *_CSV_FILES):
            if _spec_named(other.stem, specs) and not any(map(other.samefile, files)):
                other.unlink()


@contextmanager
def _made(folder: Path) -> Iterator[None]:
    """A new folder that could not be filled is taken away again."""
    is_new = not folder.exists()
    folder.mkdir(parents=True, exist_ok=True)
    try:
        yield
    except BaseException:
        if is_new:
            with suppress(OSError):
                folder.rmdir()
        raise


class _Search:
    def __init__(self, specs: Sequence[TableSpec], place: str) -> None:
        self.specs, self.place = specs, place
        self.found = FoundTables()
        self.faults: list[Fault] = []

    def in_folder(self, folder: Path) -> None:
        files = {file.name: file for file in _table_files(folder, self.specs)}
        others = _files(folder, *_SPREADSHEETS)
        if len(others) == 1 and not files and not _spec_named(others[0].stem, self.specs[1:]):
            self.in_file(others[0])
            return
        stems = {name: file.stem for name, file in files.items()}
        contents = {}
        for spec, name in self._match(stems).items():
            with self._gathering(), disk.reading(files[name]):
                contents[spec] = files[name], _content(files[name])
        beside = [data for _, data in contents.values()]
        for spec, (file, data) in contents.items():
            with self._gathering():
                self._in_csv(spec, decode(data, str(file), beside), str(file))
        for file in others:
            if _spec_named(file.stem, self.specs) not in (None, *contents):
                cause = tr("save it as CSV, or put all the tables in one workbook")
                self.faults.append(Fault(cause, str(file)))
        self._check_required(contents)

    def in_file(self, file: Path) -> None:
        data = _content(file)
        if data.startswith(_OLD_OFFICE) or file.suffix.lower() == ".ods":
            cause = tr("save it as an .xlsx workbook with no password, or as CSV")
            self.faults.append(Fault(cause, str(file)))
        elif is_workbook(data):
            self._in_workbook(data, str(file))
        elif any(spec.required for spec in self.specs[1:]):
            cause = tr("this is one file; name the folder with all the tables, or a workbook")
            if file.suffix.lower() in _SPREADSHEETS:
                cause = tr("it is damaged, or is not an .xlsx workbook")
            self.faults.append(Fault(cause, str(file)))
        else:
            self._in_csv(self.specs[0], decode(data, str(file)), str(file))

    def _in_csv(self, spec: TableSpec, text: str, file: str) -> None:
        self.found[spec.name] = read_csv(text, file, spec, self.found.warnings)

    def _in_workbook(self, data: bytes, file: str) -> None:
        # openpyxl is slow to import, and most commands never meet a workbook.
        from storage.tables.workbook import Workbook

        book, warnings = Workbook(data, file), self.found.warnings
        titles = self._match({title: title for title in book.titles})
        first = self.specs[0]
        if not titles and not any(spec.required for spec in self.specs[1:]):
            # Where one table is enough, its sheet may have any name.
            warnings.clear()
            titles[first] = book.title_most_like(first)
        for spec, title in titles.items():
            with self._gathering():
                source = f"{file}, {title}"
                lines = book.lines(title, source, warnings)
                self.found[spec.name] = layout.find_table(spec, source, lines, warnings)
        self._check_required(titles)

    def _match(self, stems: dict[str, str]) -> dict[TableSpec, str]:
        """Each table's file or sheet, from their names with and without the extension."""
        matched: dict[TableSpec, str] = {}
        strangers = []
        for name, stem in stems.items():
            if (spec := _spec_named(stem, self.specs)) is None:
                strangers.append(name)
            elif matched.setdefault(spec, name) != name:
                cause = tr("both {first} and {second} hold the table '{table}'; remove one",
                           first=matched[spec], second=name, table=spec.name)  # fmt: skip
                self.faults.append(Fault(cause, self.place))
        absent = [spec for spec in self.specs if spec not in matched]
        for name in strangers:
            if meant := _spec_resembling(stems[name], absent):
                cause = tr("{name} is not read; if it holds the table '{table}', name it so",
                           name=name, table=meant.name)  # fmt: skip
                (self.faults if meant.required else self.found.warnings).append(
                    Fault(cause, self.place)
                )
        return matched

    def _check_required(self, present: Iterable[TableSpec]) -> None:
        """Alone, a missing table is left to be told along with the faults in the others."""
        if self.faults or not self.found:
            for spec in self.specs:
                if spec.required and spec not in present:
                    cause = tr("the table '{table}' is missing", table=spec.name)
                    self.faults.append(Fault(cause, self.place))

    @contextmanager
    def _gathering(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.faults += error.faults


def _files(folder: Path, *suffixes: str) -> list[Path]:
    """Without the hidden ones, and those that a spreadsheet keeps beside an open file."""
    shown = (file for file in folder.iterdir() if not file.name.startswith((".", "~$")))
    return sorted(file for file in shown if file.suffix.lower() in suffixes)


def _table_files(folder: Path, specs: Sequence[TableSpec]) -> list[Path]:
    """A .txt is Excel's Unicode Text, but may as well be a feed's routes.txt: it gives way."""
    files = _files(folder, *_CSV_FILES)
    taken = {None, *(_spec_named(file.stem, specs) for file in files)}
    return files + [f for f in _files(folder, ".txt") if _spec_named(f.stem, specs) not in taken]


def _content(file: Path) -> bytes:
    with file.open("rb") as opened:
        data = opened.read(limits.TABLE_BYTES + 1)
    limits.check_size(file, len(data), limits.TABLE_BYTES)
    return data


def _spec_named(stem: str, specs: Iterable[TableSpec]) -> TableSpec | None:
    # Windows hides extensions, so people come to save `trains.csv.csv`.
    name = fold(stem.lower().removesuffix(".csv"))
    return next((spec for spec in specs if name in spec.spellings), None)


def _spec_resembling(stem: str, specs: Iterable[TableSpec]) -> TableSpec | None:
    name = fold(stem)
    known = {spelling: spec for spec in specs for spelling in spec.spellings}
    alike = [spelling for spelling in known if spelling in name]
    alike += get_close_matches(name, known, n=1, cutoff=0.75)
    return known[alike[0]] if alike else None
