"""What is wrong with a plan, what it costs, and how a track suits a train."""
