"""Where Perron keeps its own files."""

import os
from pathlib import Path

import platformdirs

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
