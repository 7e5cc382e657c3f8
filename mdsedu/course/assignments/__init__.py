"""What ``mdsedu assign`` does, from choosing problems to the gradebook.

Nothing here is public but the stored format, which ``docs/assignments.md`` describes.
"""
