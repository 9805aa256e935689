"""Planning a line, and handing one of its stations to the dispatch desk."""
