"""Training: exercises, a trainee's run through one, and its debrief."""
