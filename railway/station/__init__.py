"""A station as it is built and timetabled."""
