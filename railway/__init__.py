"""The railway as frozen data and pure rules. Nothing here solves, stores or draws."""
