"""The seeded, event-driven simulator behind training and studies."""
