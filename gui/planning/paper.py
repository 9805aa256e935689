"""A plan on paper: its report, and then its charts."""

from collections.abc import Sequence

from desk.records.report import Report
from gui.export import A4_LANDSCAPE, Page, report_pages, view_page
from gui.planning.plot import Plot


def plan_pages(plots: Sequence[Plot], report: Report) -> list[Page]:
    """All lie the same way, since a document takes the orientation of its first page."""
    charts = (view_page(plot, f"{report.title}: {plot.accessibleName()}") for plot in plots)
    return [*report_pages(report, A4_LANDSCAPE), *charts]
