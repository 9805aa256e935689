# PyInstaller's specification for Linux, Windows and macOS. bundle/build.py runs it.
import sys
from pathlib import Path

from packaging.requirements import Requirement
from PyInstaller.utils.hooks import collect_dynamic_libs, collect_submodules, copy_metadata
from PySide6.QtCore import QSize
from PySide6.QtGui import QImageReader

ROOT = Path(SPECPATH).parent
sys.path.insert(0, str(ROOT))

from railway.version import VERSION

PACKAGES = "cli", "desk", "gui", "railway", "solver", "storage"


def own_modules():
    """All of them, because commands, workspaces and methods are imported by name."""
    files = (file for package in PACKAGES for file in (ROOT / package).rglob("*.py"))
    names = (".".join(file.relative_to(ROOT).with_suffix("").parts) for file in files)
    return [name.removesuffix(".__init__") for name in names]


def own_files():
    files = (file for file in (ROOT / "resources").rglob("*") if file.is_file())
    data = [file for file in files if file.suffix not in (".py", ".pyc", ".ts")]
    return [(str(file), str(file.parent.relative_to(ROOT))) for file in [*data, ROOT / "LICENSE"]]


def licences():
    """Each dependency's metadata, which holds its licence and its version."""
    lines = (ROOT / "requirements.txt").read_text(encoding="utf-8").splitlines()
    needed = (Requirement(line) for line in lines if not line.startswith("#"))
    names = (each.name for each in needed if not each.marker or each.marker.evaluate())
    return [entry for name in names for entry in copy_metadata(name)]


def icon(suffix, pixels):
    reader = QImageReader(str(ROOT / "resources" / "icons" / "perron.svg"))
    reader.setScaledSize(QSize(pixels, pixels))
    file = str(Path(workpath) / f"perron.{suffix}")
    if not reader.read().save(file):
        sys.exit(f"{file} could not be made.")
    return file


# Both are made everywhere, so that a build on any system shows that they can be.
ICONS = {"win32": icon("ico", 256), "darwin": icon("icns", 512)}

analysis = Analysis(
    [str(ROOT / "bundle" / "start.py")],
    pathex=[str(ROOT)],
    hiddenimports=[*own_modules(), *collect_submodules("joblib.externals.loky")],
    # On Windows OR-Tools loads these by their paths, which no analysis can see.
    binaries=collect_dynamic_libs("ortools") if sys.platform == "win32" else [],
    datas=[*own_files(), *licences()],
    # Numba keeps what it has compiled only for functions that have a source file.
    module_collection_mode={"solver.station.engine": "py"},
    excludes=["dask", "distributed", "pip", "setuptools", "tkinter"],
)
archive = PYZ(analysis.pure)
programs = [
    EXE(
        archive,
        analysis.scripts,
        exclude_binaries=True,
        name=name,
        console=console,
        icon=ICONS.get(sys.platform),
        upx=False,
    )
    for name, console in (("perron", True), ("perron-window", False))
]
folder = COLLECT(*programs, analysis.binaries, analysis.datas, name="Perron", upx=False)
if sys.platform == "darwin":
    BUNDLE(
        folder,
        name="Perron.app",
        icon=ICONS["darwin"],
        version=VERSION,
        info_plist={"CFBundleExecutable": "perron-window", "LSBackgroundOnly": False},
    )
