"""Rows of a plan's settings table, as fields on a toolbar."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QSignalBlocker
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QCheckBox, QComboBox, QDoubleSpinBox, QToolBar

from gui.text import label
from storage.tables.cells import from_number

Setting = QComboBox | QDoubleSpinBox | QCheckBox


class SettingFields:
    """Each shows a value of the inputs, and gives any other as the text of a cell."""

    def __init__(self, toolbar: QToolBar) -> None:
        self._toolbar = toolbar
        self._fields: list[tuple[Setting, Callable[[Any], object]]] = []
        self._places: list[QAction] = []

    def add(
        self, caption: str, field: Setting, value: Callable[[Any], object],
        change: Callable[[str], None],
    ) -> None:  # fmt: skip
        widgets = [field, label(" ")]
        if isinstance(field, QCheckBox):
            field.setText(caption)
            field.toggled.connect(lambda on: change("yes" if on else "no"))
        else:
            widgets.insert(0, label(f" {caption} "))
            field.setAccessibleName(caption)
        if isinstance(field, QComboBox):
            field.currentIndexChanged.connect(lambda _: change(field.currentData()))
        elif isinstance(field, QDoubleSpinBox):
            # A special text, such as "Any", stands for a blank.
            field.valueChanged.connect(
                lambda n: change("" if field.text() == field.specialValueText() else from_number(n))
            )
        self._places += map(self._toolbar.addWidget, widgets)
        self._fields.append((field, value))

    def display(self, inputs: object) -> None:
        for field, value in self._fields:
            _show(field, value(inputs))

    def offer(self, *, visible: bool, enabled: bool) -> None:
        for place in self._places:
            place.setVisible(visible)
        for field, _ in self._fields:
            field.setEnabled(enabled)


def _show(field: Setting, value: Any) -> None:
    with QSignalBlocker(field):
        if isinstance(field, QComboBox):
            field.setCurrentIndex(field.findData(value))
        elif isinstance(field, QDoubleSpinBox):
            field.setValue(value)
        else:
            field.setChecked(value)
