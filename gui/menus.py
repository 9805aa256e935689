"""The menus that every workspace shares."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QInputDialog, QMenu

from gui import database
from gui.editor.dialog import edit_station
from gui.errors import reporting_errors
from gui.feeds.import_dialog import ImportDialog
from gui.help import show_about, show_keys
from gui.preferences import remember, remembered
from gui.records.actions import record_actions
from gui.theme import apply_theme, theme_named
from gui.translation import LANGUAGES, system_language
from railway.words import tr

if TYPE_CHECKING:
    from gui.main_window import MainWindow


def file_menu(window: "MainWindow") -> QMenu:
    menu, picker, store = QMenu(tr("&File"), window), window.picker, window.shift.store
    _add(menu, tr("New day…"), picker.start_day, "Ctrl+N")
    _add(menu, tr("Dispatcher on duty…"), partial(_ask_for_author, window))
    menu.addSeparator()
    _add(menu, tr("Open a station's folder…"), picker.open_folder, "Ctrl+O")
    _add(menu, tr("Open a station's workbook…"), picker.open_workbook)
    _add(menu, tr("Import from GTFS…"), partial(_import_gtfs, window), "Ctrl+I")
    _add(menu, tr("New station…"), partial(_edit_station, window, new=True))
    _add(menu, tr("Edit station…"), partial(_edit_station, window, new=False))
    menu.addSeparator()
    menu.addActions(record_actions(window, window.desk_in_view))
    menu.addSeparator()
    _add(menu, tr("Back up…"), partial(database.back_up, window, store))
    _add(menu, tr("Restore…"), partial(_restore, window))
    menu.addSeparator()
    _add(menu, tr("Quit"), window.close, "Ctrl+Q").setMenuRole(QAction.MenuRole.QuitRole)
    return menu


def view_menu(window: "MainWindow") -> QMenu:
    menu, store = QMenu(tr("&View"), window), window.shift.store
    themes = {"system": tr("As the system"), "light": tr("Light"), "dark": tr("Dark")}
    chosen = remembered(store, "theme", "system")
    _choices(menu.addMenu(tr("Theme")), themes, chosen, partial(_set_theme, window))
    language = remembered(store, "language", system_language())
    _choices(menu.addMenu(tr("Language")), LANGUAGES, language, partial(_set_language, window))
    menu.addSeparator()
    menu.addAction(window.rearrange)
    _add(menu, tr("Reset the panels"), window.reset_docks)
    menu.addSeparator()
    shared = menu.actions()

    def offer_the_workspace_own() -> None:
        for action in menu.actions()[len(shared) :]:
            menu.removeAction(action)
        menu.addActions(window.workspace.view_actions())

    menu.aboutToShow.connect(offer_the_workspace_own)
    return menu


def help_menu(window: "MainWindow") -> QMenu:
    menu = QMenu(tr("&Help"), window)
    _add(menu, tr("Keys and signs"), lambda: show_keys(window, window.workspaces["dispatch"]), "F1")
    about = _add(menu, tr("About Perron"), partial(show_about, window, window.shift.store))
    about.setMenuRole(QAction.MenuRole.AboutRole)
    return menu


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


def _set_theme(window: "MainWindow", name: str) -> None:
    remember(window.shift.store, "theme", name)
    apply_theme(theme_named(name))


def _set_language(window: "MainWindow", code: str) -> None:
    remember(window.shift.store, "language", code)
    window.close_and_reopen()


def _edit_station(window: "MainWindow", *, new: bool) -> None:
    """The newest revision is edited, whichever one the open day runs on."""
    station_id = None if new else window.picker.station.currentData()
    with reporting_errors():
        station = None if station_id is None else window.shift.store.station(station_id)
        edit_station(window, window.shift, station).saved.connect(window.picker.refresh)


def _import_gtfs(window: "MainWindow") -> None:
    dialog = ImportDialog(window)
    dialog.imported.connect(window.picker.open_station)
    dialog.open()


def _ask_for_author(window: "MainWindow") -> None:
    dialog = QInputDialog(window)
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.setWindowTitle(tr("Dispatcher on duty"))
    dialog.setLabelText(tr("The log records decisions under this name:"))
    dialog.setTextValue(window.shift.author)
    dialog.textValueSelected.connect(window.shift.hand_over)
    dialog.open()


def _restore(window: "MainWindow") -> None:
    """Once its workspaces have stopped the window is of no use, even if restoring failed."""
    database.restore(window, window.shift.store, before=window.shut_down)
    if not window.workspaces:
        window.close_and_reopen()
