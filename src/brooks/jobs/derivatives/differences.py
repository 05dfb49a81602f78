"""A sparse derivative by finite differences, with one evaluation for each seed."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias, get_args

import numpy as np
from numpy.typing import NDArray

from brooks.base.wording import quoted
from brooks.errors import InputError
from brooks.jobs.derivatives import recovery
from brooks.jobs.derivatives.plans import Plan, owners

Scheme: TypeAlias = Literal["2-point", "3-point", "cs"]
_Function: TypeAlias = Callable[[NDArray[Any]], NDArray[Any]]


@dataclass(frozen=True, eq=False, repr=False)
class Differences:
    plan: Plan
    by: str
    function: Callable[..., Any]
    method: Scheme
    rel_step: Any
    bounds: Any
    dense: bool

    def __post_init__(self) -> None:
        if not callable(self.function):
            raise InputError(f"jacobian takes a function, not a {type(self.function).__name__}")
        if self.plan.left.seeds:
            raise InputError(
                "finite differences give only A @ right, but this compression needs left @ A too; "
                'compress by "columns"'
            )
        if self.method not in get_args(Scheme):
            raise InputError(f"method is '2-point', '3-point' or 'cs', not {quoted(self.method)}")
        if self.bounds is not None and self.method == "3-point":
            raise InputError("'3-point' steps to both sides, so it cannot keep within bounds")
        self._limits()
        if self.rel_step is not None:
            self._for_each_variable(self.rel_step, "rel_step")

    def _for_each_variable(self, values: Any, name: str) -> NDArray[np.float64]:
        width = self.plan.pattern.shape[1]
        try:
            return np.broadcast_to(np.asarray(values, float), width)
        except (TypeError, ValueError):
            raise InputError(f"{name} must be a number, or {width:,} numbers") from None

    def _limits(self) -> tuple[NDArray[np.float64], ...]:
        bounds: Any = (-np.inf, np.inf) if self.bounds is None else self.bounds
        bounds = (bounds.lb, bounds.ub) if hasattr(bounds, "lb") else bounds
        if not hasattr(bounds, "__len__") or len(bounds) != 2:
            raise InputError("bounds is (lower, upper) or a Bounds, not a pair for each variable")
        return tuple(self._for_each_variable(bounds[side], "a bound") for side in (0, 1))

    def __call__(self, *arguments: Any, **keywords: Any) -> Any:
        """The variable is the first argument that is no scalar: x of f(x), and y of f(t, y)."""
        height, width = self.plan.pattern.shape
        place = next((i for i, value in enumerate(arguments) if np.ndim(value)), None)
        if place is None or np.shape(arguments[place]) != (width,):
            raise InputError(f"the pattern needs a variable that is a vector of length {width:,}")

        def evaluate(x: NDArray[Any]) -> NDArray[Any]:
            result = self.function(*arguments[:place], x, *arguments[place + 1 :], **keywords)
            values = np.array(result, ndmin=1)  # a copy, since the function may reuse its array
            if values.shape != (height,):
                shape = f"the shape {values.shape}"
                raise InputError(f"the function gave {shape}, but the pattern has {height:,} rows")
            return values.astype(_inexact(values), copy=False)

        x = np.asarray(arguments[place])
        matrix = self._derivative(evaluate, x.astype(_inexact(x)))
        return matrix.toarray() if self.dense else matrix

    def _derivative(self, evaluate: _Function, x: NDArray[Any]) -> Any:
        pattern, side, center = self.plan.pattern, self.plan.right, evaluate(x.copy())
        if self.method == "cs" and "c" in (x.dtype.kind, center.dtype.kind):
            raise InputError("the complex step is for a real function of a real variable")
        steps = self._steps(x, max(np.finfo(x.dtype).eps, np.finfo(center.dtype).eps))

        def change(group: int) -> NDArray[Any]:
            step = np.where(side.groups == group, steps, 0)
            if self.method == "cs":
                return evaluate(x + 1j * step).imag
            if self.method == "3-point":
                return (evaluate(x + step) - evaluate(x - step)) / 2
            return evaluate(x + step) - center

        cells = recovery.read_cells(side, map(change, range(side.seeds)), len(center), False)
        cells, scales = cells.astype(np.result_type(center, x)), steps[pattern.indices]
        if self.by in ("star", "acyclic"):  # the steps scale the columns, so the rows must follow
            ratios = steps / (np.abs(steps).max() if len(steps) else 1)
            cells, scales = cells * ratios[side.places], scales * ratios[owners(pattern.indptr)]
        matrix = recovery.assemble(self.plan, cells)
        matrix.data /= scales
        return matrix

    def _steps(self, x: NDArray[Any], precision: Any) -> NDArray[Any]:
        """Away from zero, unless that passes a bound, and such that x + step is exact."""
        relative = self.rel_step
        if relative is None:
            relative = precision ** (1 / 3 if self.method == "3-point" else 1 / 2)
        real, sizes, (lower, upper) = x.real, np.maximum(np.abs(x), 1), self._limits()
        if self.by == "acyclic" and len(x):  # substitution multiplies errors by the steps' ratio
            sizes = np.full_like(sizes, np.sqrt(sizes.min()) * np.sqrt(sizes.max()))
        for stray in np.flatnonzero((real < lower) | (real > upper))[:1]:
            raise InputError(f"variable {stray} is {real[stray]}, which is outside its bounds")
        steps = np.asarray(relative) * sizes * np.where(real < 0, -1, 1)
        if self.method == "cs":
            return steps.astype(real.dtype)
        ahead, behind = (np.clip(real + step, lower, upper) - real for step in (steps, -steps))
        steps = np.where(2 * np.abs(ahead) >= np.abs(behind), ahead, behind)
        steps = (real + steps).astype(real.dtype) - real
        for stuck in np.flatnonzero(steps == 0)[:1]:
            raise InputError(f"variable {stuck} has no room for a step; see bounds and rel_step")
        return steps


def _inexact(values: NDArray[Any]) -> Any:
    return values.dtype if values.dtype.kind in "fc" else float
