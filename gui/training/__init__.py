"""The Training workspace: choosing an exercise, playing it, and its debrief."""
