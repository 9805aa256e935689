"""A station's tracks, lines and routes, worked out from a map of its rails."""
