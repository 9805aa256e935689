"""Tables that must fit their width, since their last columns matter most."""

from PySide6.QtWidgets import QHeaderView, QTableView


def stretch_columns(table: QTableView, *columns: int) -> None:
    """These share the room that the others leave."""
    header = table.horizontalHeader()
    header.setStretchLastSection(False)
    for column in columns:
        header.setSectionResizeMode(column, QHeaderView.ResizeMode.Stretch)
