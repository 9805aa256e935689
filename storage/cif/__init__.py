"""British working timetables, in the Common Interface File format."""
