"""Build Perron for a computer that has no Python, as a folder for the system that this runs on.

python bundle/build.py [FOLDER]
"""

import argparse
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def build(folder: Path) -> Path:
    """In an environment of its own, so that nothing else that is installed gets in."""
    environment = folder / "env"
    python = environment / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    venv.create(environment, with_pip=True, symlinks=os.name != "nt")
    requirements = ("-r", ROOT / "requirements.txt", "-r", ROOT / "requirements-bundle.txt")
    _run(python, "-m", "pip", "install", "-qq", "--disable-pip-version-check", *requirements)
    places = ("--distpath", folder, "--workpath", folder / "work")
    _run(python, "-m", "PyInstaller", "--noconfirm", *places, ROOT / "bundle" / "perron.spec")
    return folder / ("Perron.app" if sys.platform == "darwin" else "Perron")


def _run(*command: str | Path) -> None:
    if subprocess.call(command):
        sys.exit("The bundle was not built. The cause is above.")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument(
        "folder", nargs="?", type=Path, default=ROOT / "dist", help="where to build; dist if none"
    )
    print(f"The bundle is {build(parser.parse_args().folder.resolve())}")
