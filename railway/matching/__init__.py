"""Which of a station's trains a live update is about, and what it says, whatever its format."""
