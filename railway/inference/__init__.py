"""What a published timetable leaves unsaid about its station, whatever its format."""
