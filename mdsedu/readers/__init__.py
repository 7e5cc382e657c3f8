"""Reading users' files.

A file becomes lines (``files``) or a sheet's cells (``workbooks``), those become rows of numbers
and words (``rows``, ``numbers``, ``spaced``), and the rows become a table (``layouts``, ``pairs``).
``mega`` reads the one format that declares its own layout. ``distances`` drives them all.
"""
