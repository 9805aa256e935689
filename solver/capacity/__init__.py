"""Sharing out a bottleneck by the step method (STEM)."""
