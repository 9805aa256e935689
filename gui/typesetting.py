"""A report's text and tables, flowed onto pages."""

import html
from collections.abc import Sequence

from PySide6.QtCore import QSizeF
from PySide6.QtGui import QFont, QTextCursor, QTextDocument, QTextFormat

from desk.records.report import Report, Section
from gui.theme import LIGHT

_HEADING = 14
# For a heading, a table's header and its first row.
_ROOM_TO_BEGIN = 80


def typeset(report: Report, page: QSizeF, font: QFont) -> QTextDocument:
    """A report as a document with pages of this size."""
    document = QTextDocument(documentMargin=0, defaultFont=font, useDesignMetrics=True)
    document.setHtml(_report_html(report))
    document.setPageSize(page)
    _keep_headings_with_their_text(document)
    return document


def _keep_headings_with_their_text(document: QTextDocument) -> None:
    block, height = document.begin(), document.pageSize().height()
    while block.isValid():
        cursor = QTextCursor(block)
        if block.text() and cursor.charFormat().font().pixelSize() == _HEADING:
            top = document.documentLayout().blockBoundingRect(block).top()
            if height - top % height < _ROOM_TO_BEGIN:
                style = block.blockFormat()
                style.setPageBreakPolicy(QTextFormat.PageBreakFlag.PageBreak_AlwaysBefore)
                cursor.setBlockFormat(style)
        block = block.next()


def _report_html(report: Report) -> str:
    return (
        f"<body style='color:{LIGHT.text}'>"
        f"<p style='font-size:20px;font-weight:bold;margin:0'>{html.escape(report.title)}</p>"
        f"<p style='color:{LIGHT.muted};margin-top:4px'>{html.escape(report.subtitle)}</p>"
        f"{''.join(map(_section_html, report.sections))}</body>"
    )


def _section_html(section: Section) -> str:
    def row(cells: Sequence[str], style: str) -> str:
        style += f";border-bottom:1px solid {LIGHT.grid};padding:3px 6px"
        return f"<tr>{''.join(f'<td style={style!r}>{html.escape(c)}</td>' for c in cells)}</tr>"

    heading = html.escape(section.heading)
    parts = [
        f"<p style='font-size:{_HEADING}px;font-weight:bold;margin:18px 0 6px 0'>{heading}</p>"
    ]
    parts += (f"<p style='margin:0 0 6px 0'>{html.escape(p)}</p>" for p in section.paragraphs)
    if section.rows:
        parts.append("<table width='100%' style='border-collapse:collapse;margin-top:6px'>")
        if section.header:
            style = f"font-weight:bold;background-color:{LIGHT.window}"
            parts.append(f"<thead>{row(section.header, style)}</thead>")
        parts += (row(cells, "vertical-align:top") for cells in section.rows)
        parts.append("</table>")
    return "".join(parts)
