"""What planning a line, a bottleneck and a yard have in common."""
