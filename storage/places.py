"""Where Perron keeps its own files and its examples."""

import os
from pathlib import Path

import platformdirs

import resources

_ROOT = Path(__file__).resolve().parents[1]


def data_folder() -> Path:
    """PERRON_HOME if it is set; else the checkout, or once installed the user's data folder."""
    if named := os.environ.get("PERRON_HOME"):
        return Path(named)
    if (_ROOT / "pyproject.toml").is_file() and (_ROOT / "run").is_file():
        return _ROOT
    return platformdirs.user_data_path("Perron", appauthor=False)


def default_database() -> Path:
    """The one that is used without `--db`."""
    return data_folder() / "stations.db"


def log_file() -> Path:
    """Where the details of unexpected errors go."""
    return data_folder() / "perron.log"


def examples(kind: str = "stations") -> dict[str, Path]:
    """The examples in one folder of `resources`, by name."""
    return {path.name: path for path in sorted((resources.FOLDER / kind).iterdir())}


def path_or_example(path: Path, kind: str = "stations") -> Path:
    """The path if it exists. Else the example that it names, plainly or as a checkout has it."""
    example = examples(kind).get(path.name)
    if example and path.parent in (Path(), Path("resources", kind)) and not os.path.lexists(path):
        return example
    return path
