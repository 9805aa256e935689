"""Putting a timetable, from whatever source, onto a layout."""
