"""The dispatching methods, and what they share."""
