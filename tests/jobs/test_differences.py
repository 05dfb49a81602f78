import numpy as np
import pytest
from scipy import integrate, optimize, sparse

from brooks import InputError, compress

SIZE = 30
BAND = sparse.diags_array([1.0, -2.0, 1.0], offsets=[-1, 0, 1], shape=(SIZE, SIZE), format="csr")


def residuals(x, load=1.0):
    return BAND @ x - x**3 + load


@pytest.mark.parametrize("by", ["columns", "star", "acyclic"])
@pytest.mark.parametrize(("method", "error"), [("2-point", 1e-5), ("3-point", 1e-8), ("cs", 1e-12)])
def test_the_hessian_of_rosenbrock(by, method, error):
    x = np.linspace(-3, 5, SIZE)
    found = compress(BAND, by=by).jacobian(optimize.rosen_der, method=method)(x)
    exact = optimize.rosen_hess(x)
    assert np.abs(found.toarray() - exact).max() < error * np.abs(exact).max()


def test_one_evaluation_for_each_product_and_one_more():
    calls, reused = [], np.empty(SIZE)

    def counted(x):
        calls.append(x)
        reused[:] = BAND @ x
        return reused

    found = compress(BAND, by="acyclic").jacobian(counted)(np.zeros(SIZE, int))
    assert len(calls) == 3
    np.testing.assert_allclose(found.toarray(), BAND.toarray(), atol=1e-6)


@pytest.mark.parametrize("method", ["trf", "dogbox", "lm"])
def test_least_squares(method):
    jac = compress(BAND).jacobian(residuals, dense=method == "lm")
    found = optimize.least_squares(residuals, np.ones(SIZE), jac, method=method, args=(8.0,))
    assert np.abs(residuals(found.x, 8.0)).max() < 1e-5


@pytest.mark.parametrize("method", ["BDF", "Radau", "LSODA"])
def test_solve_ivp(method):
    def rate(t, y, speed):
        return speed * (BAND @ y)

    jac = compress(BAND, by="star").jacobian(rate, dense=method == "LSODA")
    start = np.linspace(0, 1, SIZE)
    found = integrate.solve_ivp(rate, (0, 1), start, method, jac=jac, args=(200,), rtol=1e-6)
    assert found.njev > 0
    exact = sparse.linalg.expm_multiply(200 * BAND, start)
    np.testing.assert_allclose(found.y[:, -1], exact, atol=1e-4)


@pytest.mark.parametrize("by", ["star", "acyclic"])
def test_minimize(by):
    hess = compress(BAND, by=by).jacobian(optimize.rosen_der)
    found = optimize.minimize(
        optimize.rosen, np.full(SIZE, 1.3), method="trust-constr", jac=optimize.rosen_der, hess=hess
    )
    np.testing.assert_allclose(found.x, 1, atol=1e-5)


def test_no_step_passes_a_bound():
    def inside(x):
        assert 0 <= x.min() <= x.max() <= 1
        return BAND @ x

    found = compress(BAND).jacobian(inside, bounds=optimize.Bounds(0, 1))(np.linspace(0, 1, SIZE))
    np.testing.assert_allclose(found.toarray(), BAND.toarray(), atol=1e-6)


@pytest.mark.parametrize("dtype", ["f4", "c16"])
def test_the_variable_may_be_single_or_complex(dtype):
    found = compress(BAND, by="star").jacobian(BAND.astype(dtype).dot)(np.ones(SIZE, dtype))
    assert found.dtype == dtype
    np.testing.assert_allclose(found.toarray(), BAND.toarray(), atol=1e-2)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: compress(BAND, by="rows").jacobian(residuals), "needs left @ A"),
        (lambda: compress(BAND).jacobian(residuals)(np.ones(3)), "length 30"),
        (lambda: compress(BAND).jacobian(np.diff)(np.ones(SIZE)), r"\(29,\), but .* 30 rows"),
        (lambda: compress(BAND).jacobian(residuals, bounds=[(0, 9)] * SIZE), "lower, upper"),
        (lambda: compress(BAND).jacobian(residuals, rel_step=[1, 2]), "or 30 numbers"),
        (lambda: compress(BAND).jacobian(residuals, bounds=(2, 3))(np.ones(SIZE)), "outside"),
        (lambda: compress(BAND).jacobian(residuals, method="4"), "method is"),
        (lambda: compress(BAND).jacobian(residuals, bounds=(1, 1))(np.ones(SIZE)), "no room"),
    ],
)
def test_bad_input_is_named(call, cause):
    with pytest.raises(InputError, match=cause):
        call()


def test_variables_of_very_different_sizes_do_not_spoil_substitution():
    grid = sparse.kronsum(BAND, BAND, "csr")
    x = 10 ** np.random.default_rng(0).uniform(0, 6, SIZE**2)
    assert abs(compress(grid, by="acyclic").jacobian(grid.dot)(x) - grid).max() < 0.01


def test_a_tiny_complex_step_does_not_underflow():
    found = compress(BAND, by="star").jacobian(BAND.dot, method="cs", rel_step=1e-200)
    np.testing.assert_allclose(found(np.arange(SIZE)).toarray(), BAND.toarray())
