"""Qt views and dialogs. They show the desk and send it commands."""
