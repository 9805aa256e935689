"""How trains run on a day: their moves, blocking times, forecast and past."""
