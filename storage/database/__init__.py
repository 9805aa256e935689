"""The SQLite file that keeps stations, days, decisions and documents."""
