"""What the Line, Capacity and Yard workspaces have in common."""
