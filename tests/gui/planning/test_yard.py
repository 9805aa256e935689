from PySide6.QtCore import QMimeData, QPointF, Qt
from PySide6.QtGui import QDropEvent

from railway.yard.rules import first_come, greedy
from tests.gui.planning.driving import figures, fill


def test_the_yard_shows_its_saving_against_first_come_first_served(yard, solved):
    yard.propose.trigger()
    assert figures(solved(yard), 3)[:2] == ["16\u202f177.5", "9.0 %"]
    yard.method.setCurrentIndex(1)
    yard.propose.trigger()
    solved(yard).accept.trigger()
    assert yard.planning.in_force == greedy(yard.planning.inputs)


def test_a_train_dragged_into_place_is_scored(yard, qtbot):
    order, mime = yard.order, QMimeData()
    order.setCurrentItem(order.topLevelItem(0))
    below_third = QPointF(order.visualItemRect(order.topLevelItem(2)).bottomLeft())
    buttons = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
    order.dropEvent(QDropEvent(below_third, Qt.DropAction.MoveAction, mime, *buttons))
    assert yard.planning.in_force[:3] == ("Mn 2", "Pn 3", "Pn 1")
    assert figures(yard, 2) != figures(yard, 1)
    yard.earlier.trigger()
    yard.earlier.trigger()
    assert yard.planning.in_force == first_come(yard.planning.inputs)


def test_a_delay_moves_the_train_and_leaves_the_order_in_force(yard):
    yard.planning.move("Mn 2", 0)
    yard.delay.trigger()
    fill(yard, train="Mn 2", minutes="20")
    first = yard.order.topLevelItem(0)
    assert [first.text(column) for column in (0, 1, 3)] == ["Mn 2", "18:20 (+20)", "18:20"]
