"""The subcommands of ``mdsedu``.

Each module has ``configure(parser)``, which adds its arguments, and ``run(arguments)``, which
returns the exit status. Its docstring is its help, and ends with an example. A module imports the
heavy parts of its work inside ``run``, so that one command never pays for another.
"""
