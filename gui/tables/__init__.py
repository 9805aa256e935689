"""Tables in the window: one editor and one read-only view, shared by every workspace."""
