"""Finding the order in which to break up inbound freight trains."""
