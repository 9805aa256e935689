"""English and Czech, through Qt's translation system."""

from functools import cache
from importlib.resources import files

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QLocale, QTranslator

from railway.words import use_translator

LANGUAGES = {"en": "English", "cs": "Čeština"}
CONTEXT = "perron"

_installed: list[QTranslator] = []


def system_language() -> str:
    """The first of the user's languages that Perron speaks."""
    spoken = (tag.partition("-")[0] for tag in QLocale.system().uiLanguages())
    return next((code for code in spoken if code in LANGUAGES), "en")


def install_language(code: str) -> None:
    """For widgets made from now on, Qt's own buttons and dialogs too. An unknown one is English."""
    while _installed:
        QCoreApplication.removeTranslator(_installed.pop())
    use_translator(str)
    if code == "en" or code not in LANGUAGES:
        return
    for name, folder in (
        ("qtbase", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)),
        ("perron", str(files("resources") / "translations")),
    ):
        translator = QTranslator()
        if translator.load(f"{name}_{code}", folder):
            QCoreApplication.installTranslator(translator)
            _installed.append(translator)
    use_translator(cache(lambda text: QCoreApplication.translate(CONTEXT, text)))
