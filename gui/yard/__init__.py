"""The Yard workspace."""
