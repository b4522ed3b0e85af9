"""SciPy's sparse matrices, where there are any.

Only large graphs gain from them. SciPy is slow to import and has no build for the browser, so it is imported
late, and everything that a screen can show also works without it.
"""

from functools import cache
from typing import Any

from numpy.typing import NDArray


@cache
def have_scipy() -> bool:
    try:
        import scipy.sparse  # noqa: F401
    except ImportError:
        return False
    return True


def compressed(matrix: NDArray[Any]) -> Any:
    """`matrix`, which is mostly zeros, in the form that is quickest to multiply by."""
    if not have_scipy():
        return matrix
    from scipy.sparse import csr_array

    return csr_array(matrix)
