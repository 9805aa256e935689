"""Services that compete for a bottleneck, and how any choice among them measures up."""
