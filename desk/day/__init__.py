"""The working day: its events, their gate, the log and the dispatcher's orders."""
