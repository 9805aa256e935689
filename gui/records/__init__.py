"""The log, and the day on paper and in files."""
