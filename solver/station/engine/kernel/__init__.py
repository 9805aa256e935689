"""The engine's inner loops, which run either as plain Python on lists or compiled on arrays.

So they keep to what Numba can compile without allocating: numbers, flat tables, and each other.
Both forms give the same results.
"""
