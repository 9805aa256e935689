"""GTFS-Realtime: reading how trains run, and publishing the plan."""
