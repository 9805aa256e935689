"""Finding the conflict-free timetable that is nearest to a line's ideal one."""
