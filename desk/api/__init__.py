"""What `perron.py` exports, and how it reaches the desk."""
