"""Checking input, and the matrices built from it."""
