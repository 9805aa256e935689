"""A marshalling yard's night, and the solver-free evaluator of any order of its trains."""
