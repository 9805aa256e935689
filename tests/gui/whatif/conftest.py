import pytest
from PySide6.QtWidgets import QFileDialog

from gui.whatif.branches import BranchDialog
from gui.whatif.workspace import WhatIfWorkspace
from tests.gui.driving import click, opened


@pytest.fixture
def page(live, shift, show):
    made = show(WhatIfWorkspace(shift))
    made.studies.jobs = 1
    return made


@pytest.fixture
def branch(page):
    def made(name):
        click(page.new)
        dialog = opened(page, BranchDialog)
        dialog.name.setText(name)
        click(dialog.confirm)
        return page.board.console

    return made


@pytest.fixture
def save_as(monkeypatch, tmp_path):
    def chosen(name):
        monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / name), ""))
        return tmp_path / name

    return chosen
