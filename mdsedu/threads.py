"""The threads that the user allows for linear algebra."""

from functools import cache

from threadpoolctl import ThreadpoolController


@cache
def blas() -> ThreadpoolController:
    return ThreadpoolController().select(user_api="blas")


def allowed_threads() -> int:
    """As many as BLAS uses, so that ``OMP_NUM_THREADS=1`` means one thread here too."""
    return min((library["num_threads"] for library in blas().info()), default=1)
