"""A line of stations, its ideal timetable, and the solver-free checker of any other."""
