"""Watching a run again: the station and the timeline as they were known at any moment."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QSlider, QSplitter, QVBoxLayout, QWidget

from desk.training.performance import Performance
from gui.parts import row
from gui.schematic.view import SchematicView
from gui.text import label
from gui.timeline.view import TimelineView
from gui.training.metronome import Metronome
from gui.training.panel import show_on_panel
from railway.clock import MINUTE, hms
from railway.judging.judge import evaluate
from railway.words import tr

# The style's own groove and handle cannot be seen in the dark theme.
_SLIDER = """
QSlider::groove { height: 2px; background: palette(placeholder-text); }
QSlider::handle { width: 14px; margin: -6px 0; border-radius: 7px; background: palette(highlight); }
"""


class Replay(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._performances: list[Performance] = []
        self.whose = QComboBox(sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.whose.setAccessibleName(tr("Whose run to replay"))
        self.metronome = Metronome(speed=60)
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setStyleSheet(_SLIDER)
        self.slider.setSingleStep(10)
        self.slider.setPageStep(MINUTE)
        self.slider.setAccessibleName(tr("Time of the replay"))
        self.time = label(bold=True)
        self.schematic, self.timeline = SchematicView(), TimelineView()
        views = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        views.addWidget(self.schematic)
        views.addWidget(self.timeline)
        views.setSizes([1000, 1000])
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        title = label(tr("Replay"), bold=True)
        layout.addLayout(row(title, self.whose, self.metronome, self.slider, self.time))
        layout.addWidget(views, 1)
        self.whose.currentIndexChanged.connect(self._show)
        self.slider.valueChanged.connect(self._show)
        self.metronome.passed.connect(self._advance)
        self.timeline.clicked.connect(lambda trains: self._select(*trains))
        self.schematic.train_clicked.connect(self._select)

    def offer(self, performances: dict[str, Performance], start: int) -> None:
        self._performances = []
        end = max(start, *map(_end, performances.values()))
        self.whose.clear()
        self.whose.addItems(list(performances))
        self.slider.setRange(start, end)
        self.slider.setValue(start)
        self._performances = list(performances.values())
        self._select()
        self._show()
        self.timeline.show_span(start - 2 * MINUTE, end + 2 * MINUTE)

    def add(self, name: str, performance: Performance) -> None:
        """One more run to choose from."""
        self._performances.append(performance)
        self.whose.addItem(name)
        self.slider.setMaximum(max(self.slider.maximum(), _end(performance)))

    def go_to(self, performance: Performance, time: int, trains: Sequence[str]) -> None:
        """Show a moment of the run that was last added as this, with some trains selected."""
        places = (place for place, each in enumerate(self._performances) if each is performance)
        self.whose.setCurrentIndex(max(places))
        self.slider.setValue(time)
        self._select(*trains)
        self.timeline.reveal(trains[0])

    def _select(self, *trains: str) -> None:
        self.schematic.select(*trains)
        self.timeline.set_selected(trains)

    def _advance(self, seconds: int) -> None:
        self.slider.setValue(self.slider.value() + seconds)
        if self.slider.value() == self.slider.maximum():
            self.metronome.pause()

    def _show(self) -> None:
        if not self._performances:
            return
        now = self.slider.value()
        situation = self._performances[self.whose.currentIndex()].situation_at(now)
        self.time.setText(hms(now))
        show_on_panel(self.schematic, situation)
        self.timeline.show_day(situation, evaluate(situation))


def _end(performance: Performance) -> int:
    """When its last train has gone. Idle stock never leaves."""
    calls = performance.judge.in_force.calls.values()
    return max(
        (c.visit.stop if c.stock.is_standing_idle else c.occupied_until for c in calls), default=0
    )
