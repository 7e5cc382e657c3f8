"""The sizes past which work is refused, before any memory is taken for it."""

DENSE = 20_000  # objects, for whatever holds an n×n matrix
ITERATIVE = 5_000  # objects, for whatever passes over that matrix many times


def check_size(n: int, limit: int = DENSE) -> None:
    """Refuse more than ``limit`` objects."""
    if n > limit:
        raise ValueError(
            f"{n:,} objects are too many: the limit here is {limit:,}. Take a sample, or give "
            "the raw data to landmark(), which forms no n×n matrix."
        )
