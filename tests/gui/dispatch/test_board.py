from PySide6.QtWidgets import QTabBar

from gui.dispatch.board import Board


def test_each_group_of_panels_has_one_tab_bar(shift, show):
    board = show(Board(shift))
    tabs = [bar.count() for bar in board.findChildren(QTabBar) if bar.isVisible()]
    assert tabs == [3, 3]


def test_the_view_menu_keeps_its_order_whichever_panel_is_in_front(board):
    before = [action.text() for action in board.view_actions()]
    board.docks["trains"].raise_()
    assert [action.text() for action in board.view_actions()] == before
