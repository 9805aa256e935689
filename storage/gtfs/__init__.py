"""Timetables in the General Transit Feed Specification."""
