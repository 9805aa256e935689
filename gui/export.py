"""Pages to PDF, SVG, PNG or a printer, and the dialogs that ask where."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QPoint, QRectF, QSizeF, Qt
from PySide6.QtGui import (
    QAbstractTextDocumentLayout,
    QFont,
    QImage,
    QPagedPaintDevice,
    QPageLayout,
    QPageSize,
    QPainter,
    QPdfWriter,
)
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtWidgets import QApplication, QFileDialog, QGraphicsView, QWidget

from desk.records.report import Report
from gui.errors import reporting_errors
from gui.parts import confirmed
from gui.theme import LIGHT, apply_theme, colour, theme
from gui.typesetting import typeset
from railway.errors import PerronError
from railway.words import later, tr
from storage.disk import file_name, replacing

# Pages are measured as a screen is, so that one drawing serves both.
_DPI = 96
A4_PORTRAIT, A4_LANDSCAPE = (794, 1123), (1123, 794)
PICTURES = ("pdf", "svg", "png")
_MARGIN = 40
_CAPTION, _GAP = 26, 6
_MOST_PIXELS = 30e6

_FILE_KINDS = {
    "pdf": later("PDF document"),
    "svg": later("SVG drawing"),
    "png": later("PNG image"),
    "csv": later("CSV table"),
    "xlsx": later("Workbook"),
    "pb": later("GTFS-Realtime feed"),
}


@dataclass(frozen=True)
class Page:
    """`paint` is given the area inside the margins, and above the footer."""

    paint: Callable[[QPainter, QRectF], None]
    size: tuple[int, int] = A4_LANDSCAPE
    # With one, the page is numbered among all those that it is printed or saved with.
    footer: str | None = None


def paper_font(pixels: int, *, bold: bool = False) -> QFont:
    """The application's font, at a size that is the same on every device."""
    font = QApplication.font()
    font.setPixelSize(pixels)
    font.setBold(bold)
    # Letters fitted to a screen's pixels are spaced unevenly on paper.
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    return font


def view_page(view: QWidget, title: str = "", subtitle: str = "") -> Page:
    """What a widget or a graphics view shows now, as large as the page allows."""

    def paint(painter: QPainter, area: QRectF) -> None:
        if title:
            area = paint_heading(painter, area, title, subtitle=subtitle)
        if isinstance(view, QGraphicsView):
            # Not `view.render`: pyqtgraph's takes other arguments.
            QGraphicsView.render(view, painter, area, view.viewport().rect())
        else:
            scale = min(area.width() / view.width(), area.height() / view.height())
            painter.translate(area.topLeft())
            painter.scale(scale, scale)
            view.render(painter, QPoint())

    return Page(paint, footer=title)


def report_pages(report: Report, size: tuple[int, int] = A4_PORTRAIT) -> list[Page]:
    """A long table runs on to the next page, under its header again."""
    body = QSizeF(size[0] - 2 * _MARGIN, size[1] - 2 * _MARGIN - _CAPTION)
    document = typeset(report, body, paper_font(11))

    def paint(index: int, painter: QPainter, area: QRectF) -> None:
        context = QAbstractTextDocumentLayout.PaintContext()
        context.clip = QRectF(0, index * body.height(), body.width(), body.height())
        painter.translate(area.topLeft() - context.clip.topLeft())
        painter.setClipRect(context.clip)
        document.documentLayout().draw(painter, context)

    return [Page(partial(paint, n), size, report.title) for n in range(document.pageCount())]


def paint_heading(
    painter: QPainter, area: QRectF, title: str, corner: str = "", subtitle: str = ""
) -> QRectF:
    """A title, a few words to its right and some lines below. Returns the area that is left."""
    painter.save()
    painter.setFont(paper_font(16, bold=True))
    _paint_ends(painter, area, Qt.AlignmentFlag.AlignTop, title, corner)
    area = area.adjusted(0, _CAPTION, 0, 0)
    if subtitle:
        painter.setFont(paper_font(11))
        lines = painter.boundingRect(area, Qt.TextFlag.TextWordWrap, subtitle)
        painter.drawText(area, Qt.TextFlag.TextWordWrap, subtitle)
        area.setTop(lines.bottom() + _GAP)
    painter.restore()
    return area


def paint_footer(painter: QPainter, area: QRectF, text: str, page: int, pages: int) -> None:
    """The text, and the page's number."""
    painter.setFont(paper_font(10))
    painter.setPen(colour(LIGHT.muted))
    number = tr("Page {n} of {all}", n=page, all=pages)
    _paint_ends(painter, area, Qt.AlignmentFlag.AlignBottom, text, number)


def save_pages(path: Path, pages: Sequence[Page]) -> None:
    """In the format that the name ends in. SVG and PNG have the pages one below another."""
    writers = {".pdf": _write_pdf, ".svg": _write_svg, ".png": _write_png}
    if path.suffix.lower() not in writers:
        raise PerronError(tr("{file} must end in .pdf, .svg or .png", file=path))
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    with _paper_colours():
        writers[path.suffix.lower()](buffer, _numbered(pages))
    with replacing(path) as draft:
        draft.write_bytes(buffer.data().data())


def print_pages(device: QPagedPaintDevice, pages: Sequence[Page]) -> None:
    painter = QPainter()
    if not painter.begin(device):
        raise PerronError(tr("The printer did not take the job."))
    with painter, _paper_colours():
        for index, page in enumerate(_numbered(pages)):
            if index:
                device.newPage()
            scale = min(device.width() / page.size[0], device.height() / page.size[1])
            painter.resetTransform()
            painter.scale(scale, scale)
            _paint_page(painter, page)


def ask_save_path(parent: QWidget, name: str, suffixes: Sequence[str]) -> Path | None:
    """The path always ends in one of the suffixes."""
    kinds = {f"{tr(_FILE_KINDS.get(s, s.upper()))} (*.{s})": s for s in suffixes}
    offered = f"{file_name(name)}.{suffixes[0]}"
    typed, kind = QFileDialog.getSaveFileName(parent, tr("Save as"), offered, ";;".join(kinds))
    if not typed:
        return None
    path = Path(typed)
    if path.suffix.lower()[1:] in suffixes:
        return path
    path = Path(f"{typed}.{kinds.get(kind, suffixes[0])}")
    return path if not path.exists() or may_replace(parent, path) else None


def may_replace(parent: QWidget, path: Path) -> bool:
    """Ask before a file is overwritten."""
    return confirmed(parent, tr("{file} is already there. Replace it?", file=path.name))


def offer_save(
    parent: QWidget, name: str, pages: Sequence[Page], suffixes: Sequence[str] = PICTURES
) -> bool:
    """Whether the pages were saved."""
    if path := ask_save_path(parent, name, suffixes):
        with reporting_errors():
            save_pages(path, pages)
            return True
    return False


def offer_print(parent: QWidget, name: str, pages: Sequence[Page]) -> bool:
    """Whether the pages went to the printer."""
    printer = QPrinter()
    printer.setDocName(file_name(name))
    printer.setPageOrientation(_layout(pages[0]).orientation())
    dialog = QPrintDialog(printer, parent)
    dialog.setMinMax(1, len(pages))
    agreed = dialog.exec()
    dialog.deleteLater()
    if agreed:
        ranges = printer.pageRanges()
        numbered = enumerate(_numbered(pages), start=1)
        chosen = [page for n, page in numbered if ranges.isEmpty() or ranges.contains(n)]
        with reporting_errors():
            print_pages(printer, chosen)
            return True
    return False


def _numbered(pages: Sequence[Page]) -> list[Page]:
    """With their footers drawn in, so that each keeps its number if only some are printed."""

    def paint(number: int, page: Page, painter: QPainter, area: QRectF) -> None:
        painter.save()
        paint_footer(painter, area, page.footer or "", number, len(pages))
        painter.restore()
        page.paint(painter, area.adjusted(0, 0, 0, -_CAPTION))

    return [
        page if page.footer is None else Page(partial(paint, number, page), page.size)
        for number, page in enumerate(pages, start=1)
    ]


def _paint_ends(
    painter: QPainter, area: QRectF, edge: Qt.AlignmentFlag, left: str, right: str
) -> None:
    """The text on the left is cut short before it meets the other."""
    metrics = painter.fontMetrics()
    room = int(area.width()) - metrics.horizontalAdvance(right) - _CAPTION
    left = metrics.elidedText(left, Qt.TextElideMode.ElideRight, room)
    painter.drawText(area, edge | Qt.AlignmentFlag.AlignLeft, left)
    painter.drawText(area, edge | Qt.AlignmentFlag.AlignRight, right)


@contextmanager
def _paper_colours() -> Iterator[None]:
    """Paper is white, whatever the screen is."""
    on_screen = theme()
    if on_screen is LIGHT:
        yield
        return
    apply_theme(LIGHT)
    try:
        yield
    finally:
        apply_theme(on_screen)


def _layout(page: Page) -> QPageLayout:
    width, height = page.size
    inches = QSizeF(min(page.size), max(page.size)) / _DPI
    turned = QPageLayout.Orientation
    orientation = turned.Landscape if width > height else turned.Portrait
    return QPageLayout(QPageSize(inches, QPageSize.Unit.Inch), orientation, QMarginsF())


def _write_pdf(buffer: QBuffer, pages: Sequence[Page]) -> None:
    writer = QPdfWriter(buffer)
    writer.setCreator("Perron")
    writer.setResolution(_DPI)
    writer.setPageLayout(_layout(pages[0]))
    print_pages(writer, pages)


def _write_svg(buffer: QBuffer, pages: Sequence[Page]) -> None:
    # Only this version keeps clipping.
    generator = QSvgGenerator(QSvgGenerator.SvgVersion.Svg11)
    generator.setOutputDevice(buffer)
    generator.setResolution(_DPI)
    generator.setTitle("Perron")
    generator.setDescription("")
    generator.setSize(_stacked(pages).size().toSize())
    generator.setViewBox(_stacked(pages))
    with QPainter(generator) as painter:
        _paint_stacked(painter, pages)


def _write_png(buffer: QBuffer, pages: Sequence[Page]) -> None:
    size = _stacked(pages).size()
    scale = min(2, math.sqrt(_MOST_PIXELS / (size.width() * size.height())))
    image = QImage((size * scale).toSize(), QImage.Format.Format_RGB32)
    image.fill(LIGHT.canvas)
    with QPainter(image) as painter:
        painter.scale(scale, scale)
        _paint_stacked(painter, pages)
    image.save(buffer, "PNG")  # type: ignore[call-overload]


def _stacked(pages: Sequence[Page]) -> QRectF:
    return QRectF(0, 0, max(page.size[0] for page in pages), sum(page.size[1] for page in pages))


def _paint_stacked(painter: QPainter, pages: Sequence[Page]) -> None:
    painter.fillRect(_stacked(pages), colour(LIGHT.canvas))
    for page in pages:
        _paint_page(painter, page)
        painter.translate(0, page.size[1])


def _paint_page(painter: QPainter, page: Page) -> None:
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(colour(LIGHT.text))
    page.paint(painter, QRectF(0, 0, *page.size).adjusted(_MARGIN, _MARGIN, -_MARGIN, -_MARGIN))
    painter.restore()
