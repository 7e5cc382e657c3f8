"""Student copies of the book's notebooks, made without Sphinx.

``outline`` reads and numbers the book, ``copies`` turns one page into a plain notebook, and
``folder`` writes them all. None of these names is public.
"""
