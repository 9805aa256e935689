"""The menus that every workspace shares."""

import sys
from collections.abc import Callable, Iterable, Mapping
from functools import partial

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QInputDialog, QMenu, QWidget

from gui import database
from gui.days import DayPicker
from gui.editor.dialog import edit_station
from gui.errors import inform, reporting_errors
from gui.help import show_about
from gui.icon import add_launcher
from gui.preferences import remember, remembered
from gui.theme import apply_theme, theme_named
from gui.translation import LANGUAGES, system_language
from gui.workspace import Shift, Workspace
from railway.words import tr


class SharedMenus(QObject):
    """File, View and Help. What only the window can do, they ask of it by a signal."""

    restore_requested = Signal()
    reopen_requested = Signal()
    reset_requested = Signal()
    keys_requested = Signal()
    guide_requested = Signal()

    def __init__(
        self, window: QWidget, shift: Shift, picker: DayPicker, records: Iterable[QAction]
    ) -> None:
        super().__init__(window)
        self._window, self._shift, self._picker = window, shift, picker
        self.rearrange = QAction(tr("Rearrange the panels"), window, checkable=True)
        self.file = QMenu(tr("&File"), window)
        self._records = list(records)
        self._dividers = [self.file.addSeparator() for _ in range(3)]
        self._station_entries, self._last_entries = self._station_menu(), self._program_menu()
        self.view, self.help = self._view_menu(), self._help_menu()
        self._shared_views = len(self.view.actions())

    def offer_views(self, actions: Iterable[QAction]) -> None:
        """End the View menu with these actions of the workspace in view."""
        for action in self.view.actions()[self._shared_views :]:
            self.view.removeAction(action)
        self.view.addActions(list(actions))

    def offer_files(self, page: Workspace, *, with_day: bool) -> None:
        """Fill the File menu for the page in view. Keys work only for what is in it."""
        papers = [*page.print_actions(), *(self._records if with_day else ())]
        for action in papers:
            action.setShortcut("Ctrl+P" if action is papers[0] else "")
        stations = self._station_entries.actions() if page.chooses_day else []
        for action in self.file.actions():
            self.file.removeAction(action)
        for group, divider in zip(
            (stations, page.file_actions(), papers), self._dividers, strict=True
        ):
            self.file.addActions([*group, divider])
        self.file.addActions(self._last_entries.actions())

    def _station_menu(self) -> QMenu:
        menu, picker = QMenu(self._window), self._picker
        _add(menu, tr("New day…"), picker.start_day, "Ctrl+N")
        menu.addSeparator()
        _add(menu, tr("Open a station's folder…"), picker.open_folder, "Ctrl+O")
        _add(menu, tr("Open a station's workbook…"), picker.open_workbook)
        _add(menu, tr("Import a timetable…"), picker.import_timetable, "Ctrl+I")
        _add(menu, tr("Import a track layout…"), picker.import_layout)
        _add(menu, tr("New station…"), partial(self._edit_station, new=True))
        _add(menu, tr("Edit station…"), partial(self._edit_station, new=False))
        return menu

    def _program_menu(self) -> QMenu:
        menu, window = QMenu(self._window), self._window
        _add(menu, tr("Dispatcher on duty…"), self._ask_for_author)
        _add(menu, tr("Back up…"), partial(database.back_up, window, self._shift.store))
        _add(menu, tr("Restore…"), self.restore_requested.emit)
        menu.addSeparator()
        _add(menu, tr("Quit"), window.close, "Ctrl+Q").setMenuRole(QAction.MenuRole.QuitRole)
        return menu

    def _view_menu(self) -> QMenu:
        menu, store = QMenu(tr("&View"), self._window), self._shift.store
        themes = {"system": tr("As the system"), "light": tr("Light"), "dark": tr("Dark")}
        chosen = remembered(store, "theme", "system")
        _choices(menu.addMenu(tr("Theme")), themes, chosen, self._set_theme)
        language = remembered(store, "language", system_language())
        _choices(menu.addMenu(tr("Language")), LANGUAGES, language, self._set_language)
        menu.addSeparator()
        menu.addAction(self.rearrange)
        _add(menu, tr("Reset the panels"), self.reset_requested.emit)
        menu.addSeparator()
        return menu

    def _help_menu(self) -> QMenu:
        menu = QMenu(tr("&Help"), self._window)
        _add(menu, tr("Keys and signs"), self.keys_requested.emit, "F1")
        _add(menu, tr("Set up my own station…"), self.guide_requested.emit)
        if sys.platform == "linux":
            _add(menu, tr("Add Perron to the applications menu"), self._add_launcher)
        about = _add(menu, tr("About Perron"), partial(show_about, self._window, self._shift.store))
        about.setMenuRole(QAction.MenuRole.AboutRole)
        return menu

    def _set_theme(self, name: str) -> None:
        remember(self._shift.store, "theme", name)
        apply_theme(theme_named(name))

    def _set_language(self, code: str) -> None:
        remember(self._shift.store, "language", code)
        self.reopen_requested.emit()

    def _edit_station(self, *, new: bool) -> None:
        """The newest revision is edited, whichever one the open day runs on."""
        station_id = None if new else self._picker.station.currentData()
        with reporting_errors():
            station = None if station_id is None else self._shift.store.station(station_id)
            edit_station(self._window, self._shift, station).saved.connect(self._picker.refresh)

    def _add_launcher(self) -> None:
        with reporting_errors():
            notice = tr("Perron is in the applications menu, as {file}.", file=add_launcher())
            inform(notice, self._window)

    def _ask_for_author(self) -> None:
        dialog = QInputDialog(self._window)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.setWindowTitle(tr("Dispatcher on duty"))
        dialog.setLabelText(tr("The log records decisions under this name:"))
        dialog.setTextValue(self._shift.author)
        dialog.textValueSelected.connect(self._shift.hand_over)
        dialog.open()


def _add(menu: QMenu, text: str, do: Callable[[], object], keys: str = "") -> QAction:
    action = menu.addAction(text)
    action.setShortcut(QKeySequence(keys))
    action.triggered.connect(lambda: do())
    return action


def _choices(
    menu: QMenu, names: Mapping[str, str], chosen: str, choose: Callable[[str], None]
) -> None:
    group = QActionGroup(menu)
    for value, name in names.items():
        action = group.addAction(_add(menu, name, partial(choose, value)))
        action.setCheckable(True)
        action.setChecked(value == chosen)
