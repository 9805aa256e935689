"""The three dispatching methods, and what they share."""
