"""Studies: many independent runs on one day, with a report on them all."""
