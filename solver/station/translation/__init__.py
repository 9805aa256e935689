"""A railway's situation as the engine's problem, and a schedule as a plan."""
