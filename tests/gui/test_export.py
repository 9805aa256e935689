import re
from xml.etree import ElementTree

import pyqtgraph as pg
import pytest
from PySide6.QtCore import QSizeF
from PySide6.QtGui import QColor, QImage
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from desk.records.report import Report, Section
from gui.export import Page, ask_save_path, paper_font, report_pages, save_pages, view_page
from gui.theme import DARK, LIGHT, apply_theme, theme
from gui.typesetting import typeset
from railway.errors import PerronError


def texts(svg):
    return [text.text for text in ElementTree.parse(svg).iter("{http://www.w3.org/2000/svg}text")]


def test_a_long_report_runs_over_pages_with_its_header_and_names_stay_text(qapp, tmp_path):
    rows = [(f"IC <i>{number}", "7") for number in range(120)]
    pages = report_pages(Report("Shift", "", [Section("Trains", (), ("Train", "Track"), rows)]))
    save_pages(tmp_path / "report.pdf", pages)
    save_pages(tmp_path / "report.svg", pages)
    assert len(re.findall(rb"/Type /Page\b", (tmp_path / "report.pdf").read_bytes())) == len(pages)
    written = texts(tmp_path / "report.svg")
    assert written.count("Track") == len(pages) > 1
    assert {name for name, _ in rows} <= set(written)


def test_a_heading_is_never_left_alone_at_the_foot_of_a_page(qapp):
    def page_of(text):
        return document.documentLayout().blockBoundingRect(document.find(text).block()).top() // 300

    for lines in range(20):
        sections = [Section("First", ["A line"] * lines), Section("Next", (), ("H",), [("Row",)])]
        document = typeset(Report("Shift", "", sections), QSizeF(500, 300), paper_font(11))
        assert page_of("Next") == page_of("Row")


def test_paper_is_light_and_the_screen_stays_dark(qapp, tmp_path):
    page = Page(lambda painter, area: painter.fillRect(area, QColor(theme().on_time)))
    apply_theme(DARK)
    try:
        save_pages(tmp_path / "page.png", [page])
        assert theme() is DARK
    finally:
        apply_theme(LIGHT)
    image = QImage(str(tmp_path / "page.png"))
    assert image.pixelColor(image.rect().center()).name() == LIGHT.on_time


def test_a_plot_is_saved_as_a_drawing(qtbot, tmp_path):
    plot = pg.PlotWidget(title="Delays")
    qtbot.addWidget(plot)
    plot.plot([1, 3, 2])
    plot.show()
    save_pages(tmp_path / "plot.svg", [view_page(plot, "Monday")])
    assert {"Monday", "Delays"} <= set(texts(tmp_path / "plot.svg"))


def test_a_file_that_cannot_be_written_is_named(qapp, tmp_path):
    (tmp_path / "plan.pdf").mkdir()
    with pytest.raises(PerronError, match=r"plan\.pdf cannot be written"):
        save_pages(tmp_path / "plan.pdf", [Page(lambda *_: None)])


def test_the_name_offered_is_safe(qtbot, monkeypatch):
    parent, offered = QWidget(), []
    qtbot.addWidget(parent)
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *a: offered.append(a[2]) or ("", ""))
    assert ask_save_path(parent, "Midi/Zuid 17:14", ("pdf",)) is None
    assert offered == ["Midi_Zuid 17_14.pdf"]


def test_a_name_gets_the_chosen_suffix_but_replaces_nothing_unasked(qtbot, tmp_path, monkeypatch):
    parent = QWidget()
    qtbot.addWidget(parent)
    answer = str(tmp_path / "Praha hl.n"), "PNG image (*.png)"
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: answer)
    monkeypatch.setattr(QMessageBox, "question", lambda *_: QMessageBox.StandardButton.No)
    path = ask_save_path(parent, "Praha", ("pdf", "png"))
    assert path == tmp_path / "Praha hl.n.png"
    path.touch()
    assert ask_save_path(parent, "Praha", ("pdf", "png")) is None


def test_pages_from_several_sources_are_counted_together(qtbot, tmp_path):
    qtbot.addWidget(view := QWidget())
    save_pages(tmp_path / "all.svg", [view_page(view, "Chart"), *report_pages(Report("A", "", []))])
    numbers = [text for text in texts(tmp_path / "all.svg") if text.startswith("Page")]
    assert numbers == ["Page 1 of 2", "Page 2 of 2"]
