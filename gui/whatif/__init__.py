"""The What-if workspace: branches of a day, their comparison, and studies."""
