"""Advice on tracks: their ranking, and the weights behind it."""
