"""The one reader and writer of tables: CSV files and workbooks in, typed rows out."""
