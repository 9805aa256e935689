"""Creating and changing a station in the window."""
