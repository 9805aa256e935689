"""Timetable feeds and live feeds in the window."""
