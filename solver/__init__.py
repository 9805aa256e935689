"""Problems in, results out. The only importer of OR-Tools."""
