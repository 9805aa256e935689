"""The Capacity workspace."""
