"""The text of a file that may not say how it is encoded."""

import codecs
import re
from collections.abc import Collection

from railway.errors import Fault, InputError
from railway.words import tr

TELLING_BYTES = 64
"""How much of a file `evident_form` needs."""

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)

# Most bytes are a letter in both Windows code pages: E8 is the č of Pečky and the è of Liège.
# So each reading is held against the accented letters of its languages, where they can stand.
_C_CARON = "č(?![dgqz]|[rstv]es?$)"
_R_CARON = "(?<=[aeiouyáéíúůýěh])ř|ř(?=[aeiouáéíůt]|$)"
_SPELLINGS = {
    "cp1250": {
        "Czech and Slovak": f"[áäďéěíĺľňóôŕšťúůýž]|{_C_CARON}|{_R_CARON}",
        "Polish": "[ąćęłóśźż]|ń(?![aeiou])",
        "Hungarian": "[áéíóöőúüű]",
        "Slovene and Croatian": f"[ćđšž]|{_C_CARON}",
        "Romanian": "[ăâîşţ]",
    },
    "cp1252": {
        "French and Dutch": "[àâçéêëîïôœûü]|è(?=[^aeiouyk]{1,3}e|s$)|ù$",
        "German": "[äöüßé]",
        "Italian": "[àèéìòù]$",
        "Spanish and Catalan": "[àáçéíïóúü]|ñ(?=[aeiouáéíóú])|[èò](?=[^aeiouyk]{1,2}[aeiou]|s$)",
        "Portuguese": "[àáâãçéêíóôú]|õ(?=e)",
        "Danish and Norwegian": "[åæé]|ø(?![aeiou])",
        "Swedish and Finnish": "[åäöé]",
        "Estonian": "[äöüšž]|(?<![cyz])õ(?![cyz])",
    },
}
# The bytes that are a letter in either code page.
_WORD = re.compile(rb"[A-Za-z\x81\x83\x88\x8a\x8c-\x90\x98\x9a\x9c-\x9f\xa1\xa3\xa5\xaa\xaf\xb3\xb9"
                   rb"\xba\xbc\xbe-\xd6\xd8-\xf6\xf8-\xff]+")  # fmt: skip
_LATIN_UTF_8 = re.compile(rb"[\xc3-\xc5][\x80-\xbf]")
# Other scripts take such bytes for whole words. Quotation marks, dashes and spaces do not count.
_LONG_RUN = re.compile(rb"[^\0-\x7f\x82\x84\x85\x91-\x97\xa0]{6}")
_WORDS_JUDGED = 2000


def decode(data: bytes, source: str, beside: Collection[bytes] = ()) -> str:
    """A table's text. `beside` are files saved with it, whose words help to tell the code page."""
    form = unicode_form(data)
    if form in (None, "utf-8") and re.search(rb"[\x01-\x08]", data):
        raise InputError(Fault(tr("it is neither a CSV file nor an .xlsx workbook"), source))
    encoding = form or code_page(data, source, beside)
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        row = data[: error.start].decode(encoding, "replace").count("\n") + 1
        cause = tr("the text is damaged or mixes encodings; retype it and save as CSV UTF-8")
        raise InputError(Fault(cause, source, row)) from None


def evident_form(data: bytes) -> str | None:
    """The form of Unicode that the first bytes show: by a mark, or by the noughts of UTF-16.

    It overrules what a file declares of itself, since Windows saves a file anew and leaves that.
    """
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:TELLING_BYTES]
    for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if high_bytes.count(0) > len(high_bytes) / 2:
            return encoding
    return None


def unmarked(data: bytes) -> bytes:
    """Text of an evident form as plain UTF-8, for a reader of bytes. Any other stays as it is."""
    form = evident_form(data)
    if form is None or form == "utf-8-sig":
        return data.removeprefix(codecs.BOM_UTF8)
    return data.decode(form, "replace").encode()


def unicode_form(data: bytes) -> str | None:
    """The form of Unicode that a whole file is in. None if it is in a code page."""
    if form := evident_form(data):
        return form
    try:
        data.decode()
    except UnicodeDecodeError:
        # A file with one stray byte is still UTF-8, and is refused at that byte.
        return "utf-8" if _LATIN_UTF_8.search(data) and not _LONG_RUN.search(data) else None
    return "utf-8"


def code_page(data: bytes, source: str, beside: Collection[bytes] = ()) -> str:
    """The Windows code page that the words are spelt in. If unclear, an `InputError`."""
    words = _LONG_RUN.findall(data)[:1] + _accented_words(data)
    pages = [page for page in _SPELLINGS if all(_languages(word, page) for word in words)]
    differing = list(filter(_differs, words))
    if len(pages) > 1 and differing:
        others = [w for other in beside if not unicode_form(other) for w in _accented_words(other)]
        pages = _in_one_language(words + others) or _in_one_language(words) or pages
    if pages and (len(pages) == 1 or not differing):
        return pages[0]
    word = (differing if pages else words)[0]
    if pages:
        cause = tr(
            "the encoding is unclear: '{central}' in Windows-1250 is '{western}' in Windows-1252;"
            " save the file as CSV UTF-8",
            central=_read(word, "cp1250"), western=_read(word, "cp1252"),
        )  # fmt: skip
    else:
        cause = tr(
            "the encoding seems to be none of UTF-8, UTF-16, Windows-1250 and Windows-1252;"
            " save the file as CSV UTF-8"
        )
    raise InputError(Fault(cause, source, len(data[: data.index(word) + 1].splitlines())))


def _accented_words(data: bytes) -> list[bytes]:
    words = dict.fromkeys(match[0] for match in _WORD.finditer(data) if not match[0].isascii())
    return list(words)[:_WORDS_JUDGED]


def _in_one_language(words: list[bytes]) -> list[str]:
    """The code page in which one language could have written all the words, if just one is."""
    pages = [p for p in _SPELLINGS if set.intersection(*(_languages(word, p) for word in words))]
    return pages if len(pages) == 1 else []


def _languages(word: bytes, page: str) -> set[str]:
    """The languages in which the word could be written so."""
    spelt = _read(word, page).lower()
    if len(word) > 3 and not re.search("[a-z]", spelt):
        return set()
    spellings = _SPELLINGS[page].items()
    fitting = {name for name, letters in spellings if re.sub(letters, "", spelt).isascii()}
    # A word that reads the same in both code pages rules out neither.
    return fitting if fitting or _differs(word) else {"another"}


def _differs(word: bytes) -> bool:
    return _read(word, "cp1250") != _read(word, "cp1252")


def _read(word: bytes, page: str) -> str:
    return word.decode(page, "replace")
