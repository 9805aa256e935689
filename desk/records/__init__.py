"""What a day leaves on paper: the log, the shift report and the plan."""
