"""Example stations and plans as plain tables, icons and translations."""

from pathlib import Path

FOLDER = Path(__file__).parent
