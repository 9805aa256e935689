"""A line as tables, and a corridor cut out of a GTFS feed."""
