"""The Line workspace."""
