"""`Compression`: the seeds for a sparse matrix, and the way back from its products."""

from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from brooks.base.machine import IntArray, frozen
from brooks.base.wording import counted
from brooks.coloring import Coloring
from brooks.errors import InputError
from brooks.jobs.derivatives import recovery
from brooks.jobs.derivatives.differences import Differences, Scheme
from brooks.jobs.derivatives.plans import Plan, Side


class Compression:
    """What `compress` returns. It serves every matrix A that has entries only in the pattern."""

    def __init__(self, plan: Plan, by: str, coloring: Coloring | None, dtype: Any) -> None:
        self._plan, self._dtype = plan, dtype
        self.by = by
        self.shape: tuple[int, int] = plan.pattern.shape
        self.coloring = coloring  # with its bound and witness; None for "both"

    @property
    def num_products(self) -> int:
        """The columns of `right` and the rows of `left`."""
        return self._plan.right.seeds + self._plan.left.seeds

    @property
    def column_groups(self) -> IntArray:
        """For each column of A, the column of `right` that has it, or -1."""
        return frozen(self._plan.right.groups)

    @property
    def row_groups(self) -> IntArray:
        """For each row of A, the row of `left` that has it, or -1."""
        return frozen(self._plan.left.groups)

    @cached_property
    def right(self) -> NDArray[Any]:
        """The seeds for `A @ right`, as the columns of a dense array."""
        return self._dense(self._plan.right, "right", "F").T

    @cached_property
    def left(self) -> NDArray[Any]:
        """The seeds for `left @ A`, as the rows of a dense array."""
        return self._dense(self._plan.left, "left", "C")

    def right_vectors(self) -> Iterator[NDArray[Any]]:
        """The columns of `right`, one at a time."""
        return self._vectors(self._plan.right)

    def left_vectors(self) -> Iterator[NDArray[Any]]:
        """The rows of `left`, one at a time."""
        return self._vectors(self._plan.left)

    def _vectors(self, side: Side) -> Iterator[NDArray[Any]]:
        return ((side.groups == group).astype(self._dtype) for group in range(side.seeds))

    def _dense(self, side: Side, name: str, order: Literal["C", "F"]) -> NDArray[Any]:
        try:
            seeds = np.zeros((side.seeds, len(side.groups)), self._dtype, order)
        except MemoryError:
            raise InputError(
                f"{side.seeds:,} seeds of length {len(side.groups):,} do not fit in memory; "
                f"{name}_vectors() gives them one at a time"
            ) from None
        members = np.flatnonzero(side.groups >= 0)
        seeds[side.groups[members], members] = 1
        return seeds

    def recover(self, right_product: Any = None, left_product: Any = None) -> Any:
        """A as a SciPy `csr_array`, from `A @ right` and `left @ A`. An empty one may be left out.

        A product is a matrix, or an iterable of the vectors that the seeds give in turn. The result
        has the products' dtype, and stores every entry of the pattern, zeros too.
        """
        plan, (height, width) = self._plan, self.shape
        if left_product is None and plan.left.seeds and not plan.right.seeds:
            right_product, left_product = None, right_product
        cells = recovery.read_cells(plan.right, right_product, height, False)
        others = recovery.read_cells(plan.left, left_product, width, True)
        if len(others):
            cells = np.concatenate([cells, others]) if len(cells) else others
        return recovery.assemble(plan, cells)

    def jacobian(
        self,
        function: Callable[..., Any],
        *,
        method: Scheme = "2-point",
        rel_step: ArrayLike | None = None,
        bounds: Any = None,
        dense: bool = False,
    ) -> Callable[..., Any]:
        """The derivative of `function` by finite differences, for SciPy's `jac=` or `hess=`.

        It takes the arguments that `function` takes, of which the first vector is the variable.

        method: `"2-point"` takes `num_products` + 1 evaluations, and `"3-point"` about twice that.
            `"cs"`, the complex step, is exact to rounding if the function is analytic.
        rel_step: times max(|x|, 1) is the step. By default it follows from the precision.
        bounds: `(lower, upper)` or SciPy's `Bounds`, which no step passes.
        dense: return a NumPy array, as `method="lm"` and `"LSODA"` need.
        """
        return Differences(self._plan, self.by, function, method, rel_step, bounds, dense)

    def __repr__(self) -> str:
        size, count = "{:,} x {:,}".format(*self.shape), counted(self.num_products, "product")
        return f"<Compression of a {size} matrix by {self.by}: {count}>"
