"""OpenStreetMap: its files, its tags, and Overpass."""
