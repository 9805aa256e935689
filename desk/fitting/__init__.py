"""Learning from records how trains really run, and which tracks they are given."""
