"""The menus that every workspace shares."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QInputDialog, QMenu

from gui import database
from gui.help import show_about, show_keys
from gui.preferences import remember, remembered
from gui.theme import apply_theme, theme_named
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
    menu.addSeparator()
    rearrange = _add(menu, tr("Rearrange the panels"), lambda: None)
    rearrange.setCheckable(True)
    rearrange.toggled.connect(lambda free: window.workspace.lock_docks(not free))
    _add(menu, tr("Reset the panels"), lambda: window.workspace.reset_docks())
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
