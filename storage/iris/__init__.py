"""Deutsche Bahn's Timetables XML, known as IRIS: plans by the hour, and changes."""
