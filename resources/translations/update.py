"""Bring the Czech catalogue into step with the code, and compile it.

Run it as `python -m resources.translations.update`. Qt's own `lupdate` cannot be used: the
sentences go through `railway.words`, so that the layers below the window need no Qt.
"""

import argparse
import ast
import json
import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterator, Mapping
from pathlib import Path
from xml.etree import ElementTree

CATALOGUE = Path(__file__).with_name("perron_cs.ts")
ROOT = Path(__file__).parents[2]

# The commands speak English only.
_PACKAGES = ("railway", "storage", "solver", "desk", "gui")
_CREDIT = "Model-translated from the English, and not yet checked by a Czech dispatcher."


def sentences(root: Path) -> dict[str, str]:
    """Each literal that is given to `tr` or `later`, with the first file that has it."""
    found: dict[str, str] = {}
    for package in _PACKAGES:
        for file in sorted((root / package).rglob("*.py")):
            for text in _literals(file):
                found.setdefault(text, file.relative_to(root).as_posix())
    return found


def placeholders(text: str) -> set[str]:
    """With their formats: `{length:g}`."""
    return set(re.findall(r"\{[^{}]*\}|[{}]", text))


def read_catalogue(path: Path) -> dict[str, str]:
    """A sentence that is not yet translated has an empty translation."""
    messages = ElementTree.parse(path).iter("message") if path.exists() else ()
    return {each.findtext("source", ""): each.findtext("translation", "") for each in messages}


def update(root: Path, catalogue: Path, additions: Mapping[str, str]) -> list[str]:
    """Write the catalogue and its compiled form. Returns the sentences that lack a translation."""
    for english, czech in additions.items():
        if czech and placeholders(czech) != placeholders(english):
            raise ValueError(f"the placeholders differ: {english!r}, {czech!r}")
    known = read_catalogue(catalogue) | {text: czech for text, czech in additions.items() if czech}
    files = sentences(root)
    _write(catalogue, files, known)
    lrelease = shutil.which("pyside6-lrelease", path=sysconfig.get_path("scripts"))
    subprocess.run([lrelease or "pyside6-lrelease", "-silent", catalogue], check=True)
    return [text for text in files if not known.get(text)]


def _literals(file: Path) -> Iterator[str]:
    calls = (n for n in ast.walk(ast.parse(file.read_bytes())) if isinstance(n, ast.Call))
    for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
        match call:
            case ast.Call(ast.Name("tr" | "later"), [ast.Constant(str(text)), *_]):
                yield text


def _write(path: Path, files: Mapping[str, str], translations: Mapping[str, str]) -> None:
    root = ElementTree.Element("TS", version="2.1", language="cs", sourcelanguage="en")
    root.append(ElementTree.Comment(f" {_CREDIT} "))
    context = ElementTree.SubElement(root, "context")
    ElementTree.SubElement(context, "name").text = "perron"
    for text, file in files.items():
        message = ElementTree.SubElement(context, "message")
        ElementTree.SubElement(message, "location", filename=f"../../{file}")
        ElementTree.SubElement(message, "source").text = text
        state = {} if translations.get(text) else {"type": "unfinished"}
        ElementTree.SubElement(message, "translation", state).text = translations.get(text)
    ElementTree.indent(root)
    body = ElementTree.tostring(root, encoding="unicode")
    header = '<?xml version="1.0" encoding="utf-8"?>\n<!DOCTYPE TS>\n'
    path.write_text(f"{header}{body}\n", encoding="utf-8", newline="\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("translations", nargs="?", type=Path, help="JSON from English to Czech")
    file = parser.parse_args().translations
    try:
        missing = update(ROOT, CATALOGUE, json.loads(file.read_bytes()) if file else {})
    except (OSError, ValueError) as error:
        parser.error(str(error))
    print(json.dumps(dict.fromkeys(missing, ""), ensure_ascii=False, indent=0))
    print(f"Without a translation: {len(missing)}", file=sys.stderr)


if __name__ == "__main__":
    main()
