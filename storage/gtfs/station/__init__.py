"""A station inferred from one day of a feed."""
