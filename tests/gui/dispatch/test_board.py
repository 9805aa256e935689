from PySide6.QtWidgets import QTabBar

from gui.dispatch.board import Board


def test_each_group_of_panels_has_one_tab_bar(shift, show):
    board = show(Board(shift))
    tabs = [bar.count() for bar in board.findChildren(QTabBar) if bar.isVisible()]
    assert tabs == [3, 3]
