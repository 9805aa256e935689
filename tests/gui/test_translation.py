import pytest
from PySide6.QtCore import QTranslator
from PySide6.QtWidgets import QDialogButtonBox

from gui.icon import application_icon
from gui.records.log import LogView
from gui.translation import CONTEXT, install_language
from railway.errors import InputError
from resources.translations.update import (
    CATALOGUE,
    ROOT,
    placeholders,
    read_catalogue,
    sentences,
    update,
)
from tests.miniature import station

CZECH = read_catalogue(CATALOGUE)


@pytest.fixture
def czech(qapp):
    install_language("cs")
    yield
    install_language("en")


def test_every_sentence_is_translated():
    missing = [text for text in sentences(ROOT) if not CZECH.get(text)]
    assert not missing, "run python -m resources.translations.update"


def test_translations_keep_their_placeholders():
    assert not [text for text, cs in CZECH.items() if cs and placeholders(cs) != placeholders(text)]


def test_the_compiled_catalogue_is_in_step(qapp):
    compiled = QTranslator()
    assert compiled.load(str(CATALOGUE.with_suffix(".qm")))
    assert {text: compiled.translate(CONTEXT, text) for text in CZECH} == CZECH


def test_widgets_qt_s_own_buttons_and_errors_speak_czech(czech, show):
    assert show(LogView()).search.placeholderText() == "Hledat v deníku"
    buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
    assert buttons.buttons()[0].text() == "Zrušit"
    with pytest.raises(InputError, match="kolej 9 neexistuje"):
        station().track("9")


def test_english_comes_back(czech, show):
    install_language("en")
    assert show(LogView()).search.placeholderText() == "Search the log"


def test_new_sentences_are_listed_and_their_translations_merged(tmp_path):
    (tmp_path / "gui").mkdir()
    (tmp_path / "gui" / "view.py").write_text('tr("Track {n}", n=1); later("Hold"); tr(name)')
    catalogue = tmp_path / "perron_cs.ts"
    assert update(tmp_path, catalogue, {}) == ["Track {n}", "Hold"]
    assert update(tmp_path, catalogue, {"Track {n}": "Kolej {n}"}) == ["Hold"]
    with pytest.raises(ValueError, match="placeholders differ"):
        update(tmp_path, catalogue, {"Track {n}": "Kolej {m}"})
    assert read_catalogue(catalogue) == {"Track {n}": "Kolej {n}", "Hold": ""}


def test_the_icon_draws(qapp):
    image = application_icon().pixmap(64).toImage()
    assert image.pixelColor(44, 32).name() == "#f0b73e"
