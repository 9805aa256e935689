"""The station engine, the methods it is compared with, and the translations into it."""
