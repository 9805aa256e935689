"""The inputs of `benchmarks.fuzz`: invented files, spoilt in ways that suit their format."""
