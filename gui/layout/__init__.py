"""Importing a track layout: the map, what was understood of it, and mending that."""
