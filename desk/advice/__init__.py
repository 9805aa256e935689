"""Proposals with their reasons, the ranking of tracks, and the weights behind it."""
