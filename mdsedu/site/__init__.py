"""Building the book as a web site and as a PDF."""
