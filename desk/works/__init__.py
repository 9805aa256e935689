"""Planning for works: a day's new platform plan, what it changes, and its way to the desk."""
