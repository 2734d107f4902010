"""RegimeEstimator against hmmlearn, and among scikit-learn's tools."""

import pickle

import numpy as np
import pytest
from hmmlearn.hmm import GaussianHMM
from scipy.stats import poisson
from sklearn.base import clone
from sklearn.model_selection import GridSearchCV, TimeSeriesSplit
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler

import mom

LENGTHS = [250, 1, 149]


def hmm(start, p, means, covariances):
    model = GaussianHMM(len(p), "full")
    model.startprob_, model.transmat_, model.means_, model.covars_ = start, p, means, covariances
    return model


TRUTH = hmm(
    np.array([0.5, 0.5]),
    np.array([[0.95, 0.05], [0.1, 0.9]]),
    np.array([[0.0, 5.0], [2.0, 3.0]]),
    np.array([[[1, 0.3], [0.3, 1]], [[6, -2], [-2, 5]]]),
)
X, STATES = TRUTH.sample(400, random_state=1)


@pytest.fixture(scope="module")
def fitted():
    return mom.RegimeEstimator(2, order=0, prior=0, restarts=4).fit(X, LENGTHS)


@pytest.fixture(scope="module")
def twin(fitted):
    """hmmlearn's model with the same parameters."""
    estimates = fitted.result_.parameters.query("parameter != 'p'")
    of = estimates.pivot(index="parameter", columns="state", values="estimate").loc
    roots = [[[of["scale_1_1", x], 0], [of["scale_2_1", x], of["scale_2_2", x]]] for x in (0, 1)]
    return hmm(
        of["mu"].to_numpy() @ fitted.transmat_,
        fitted.transmat_,
        of[["intercept_1", "intercept_2"]].to_numpy().T,
        np.array(roots) @ np.transpose(roots, (0, 2, 1)),
    )


def test_the_likelihood_and_the_states_are_hmmlearns(fitted, twin):
    assert fitted.score(X, lengths=LENGTHS) == pytest.approx(twin.score(X, LENGTHS), rel=1e-12)
    assert twin.score(X, LENGTHS) > TRUTH.score(X, LENGTHS)
    assert fitted.smooth(X, LENGTHS) == pytest.approx(twin.predict_proba(X, LENGTHS), abs=1e-10)
    assert list(fitted.decode(X, LENGTHS)) == list(twin.predict(X, LENGTHS))


def test_the_filter_sees_no_later_row(fitted, twin):
    expected = np.array([twin.predict_proba(X[: t + 1])[-1] for t in range(40)])
    again = pickle.loads(pickle.dumps(fitted))
    assert again.predict_proba(X)[:40] == pytest.approx(expected, abs=1e-10)


def test_samples_follow_the_model(fitted, twin):
    rows, states = fitted.sample(5000, random_state=1)
    for state in (0, 1):
        assert rows[states == state].mean(axis=0) == pytest.approx(twin.means_[state], abs=0.2)


def test_history_and_missing_values_have_rows_too():
    values = X[:, 0].copy()
    values[[0, 7, 399]] = np.nan
    model = mom.RegimeEstimator(order=2, restarts=2).fit(values, lengths=[200, 200])
    for probabilities in (model.predict_proba(values, [200, 200]), model.smooth(values)):
        assert probabilities.sum(axis=1) == pytest.approx(np.ones(400))
    # No sequence is too short, and a row's filter does not depend on what follows it.
    later = values[10:14]
    whole = model.predict_proba(later)
    assert (model.predict_proba(later[:1]) == whole[:1]).all()
    assert (model.predict_proba(np.r_[later[:2], later[:3]], [2, 3])[2:] == whole[:3]).all()


def test_whole_numbers_are_symbols_under_a_model_of_symbols():
    model = mom.RegimeEstimator(1, "independent", prior=0).fit([[3], [7], [7], [7]] * 10)
    assert model.score([[7], [3]]) == pytest.approx(np.log(3 / 4 * 1 / 4))
    assert set(model.sample(50)[0][:, 0]) == {3, 7}
    assert model.predict_proba([[7], [3]]).tolist() == [[1], [1]]


def test_counts_are_modelled_as_they_stand():
    counts = np.random.default_rng(0).poisson(4, (200, 1))
    model = mom.RegimeEstimator(1, "poisson", prior=0).fit(counts)
    assert model.score(counts) == pytest.approx(poisson.logpmf(counts, counts.mean()).sum())


def test_a_grid_search_over_a_pipeline_finds_two_states():
    pipeline = make_pipeline(StandardScaler(), mom.RegimeEstimator(order=0, restarts=2))
    grid = {"regimeestimator__states": [1, 2]}
    search = GridSearchCV(pipeline, grid, cv=TimeSeriesSplit(2), error_score="raise").fit(X)
    assert search.best_params_ == {"regimeestimator__states": 2}
    assert np.mean(search.predict(X) == STATES) > 0.85


def test_bad_use_is_named(fitted):
    copy = clone(fitted)
    assert copy.get_params() == fitted.get_params()
    for call, cause in [
        (lambda: copy.predict(X), "not fitted"),
        (lambda: copy.set_params(n_components=3), "n_components"),
        (lambda: copy.fit(X, [100, 100]), "add up to 400"),
        (lambda: copy.fit(X[None]), "shape"),
        (lambda: fitted.predict(X[:, :1]), "has 1 columns, but the fit had 2"),
    ]:
        with pytest.raises(ValueError, match=cause):
            call()
