"""SQLite and the file formats."""
