"""The occupation timeline: a row per track, a bar per visit. It only draws."""
