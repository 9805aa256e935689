from desk.training.course import COURSE
from gui.training.author import AuthorDialog


def test_drawn_delays_are_added_to_those_that_were_written(shift, monkeypatch):
    monkeypatch.setattr("gui.training.author.randrange", lambda _: 1)
    exercise, kept = COURSE[-1].exercise(), []
    dialog = AuthorDialog(None, shift, exercise, lambda made: not kept.append(made))
    dialog.draw.trigger()
    dialog.save.click()
    assert len(kept[0].incidents) > len(exercise.incidents)
    assert all(incident in kept[0].incidents for incident in exercise.incidents)
