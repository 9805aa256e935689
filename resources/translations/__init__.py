"""The window's sentences in other languages."""
