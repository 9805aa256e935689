"""The dispatch desk on screen: its views, orders and dialogs, usable on any `Desk`."""
