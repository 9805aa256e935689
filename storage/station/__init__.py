"""A station as tables, and back."""
