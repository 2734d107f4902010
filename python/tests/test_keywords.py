"""The keyword arguments are the command's options, spelled as Python does."""

import datetime
import inspect
import pydoc
import re

import numpy as np
import pandas as pd
import pytest
from conftest import PRICES, command

import mom
from mom._keywords import arguments, in_python_words


@pytest.mark.parametrize("name", ["fit", "apply", "evaluate", "simulate"])
def test_the_keywords_are_the_options_of_the_command(name):
    function = getattr(mom, name)
    options = dict(re.findall(r"^ {6}--([a-z-]+)(=\S+)?", command(name, "--help").stdout, re.M))
    parameters = inspect.signature(function).parameters.values()
    keywords = {p.name.rstrip("_").replace("_", "-"): p for p in parameters if p.name != "data"}
    assert keywords.keys() == options.keys()

    shown = pydoc.render_doc(function, renderer=pydoc.plaintext)
    for option, keyword in keywords.items():
        assert (keyword.annotation == "bool | None") == (not options[option]), option
        if re.fullmatch(r"=[a-z]+(\|[a-z]+)+", options[option]):
            choices = re.findall(r"'(\w+)'", keyword.annotation)
            assert choices == options[option][1:].split("|")
        if keyword.kind == keyword.KEYWORD_ONLY:
            assert re.search(rf"^ +{keyword.name}: [A-Z].{{10,}}\.$", shown, re.M), option


@pytest.mark.parametrize(
    ("name", "value", "words"),
    [
        ("states", range(1, 5), ["--states=1..4"]),
        ("value", ["a", "-b"], ["--value=a", "--value=-b"]),
        ("edges", [np.array([-0.5, 0.5]), [1]], ["--edges=-0.5,0.5", "--edges=1"]),
        ("quantiles", np.float32([0.025, 0.99]), ["--quantiles=0.025,0.99"]),
        ("no_report", np.True_, ["--no-report"]),
        ("pool", False, []),
        ("seed", None, []),
        ("order", np.int64(0), ["--order=0"]),
        ("from_", "2020", ["--from=2020"]),
        ("conf", {"a.b": 1}, ["--conf=a.b=1"]),
        ("scale_terms", [], ["--scale-terms=none"]),
        ("start_p", [[0.9, 0.1], [0.2, 0.8]], ["--start-p=0.9,0.1;0.2,0.8"]),
        ("start_p", np.matrix("0.5,0.5;0,1"), ["--start-p=0.5,0.5;0.0,1.0"]),
        ("start_p", pd.DataFrame(np.eye(2)), ["--start-p=1.0,0.0;0.0,1.0"]),
        ("max_gap", pd.Timedelta(days=10), ["--max-gap=10d"]),
        ("max_gap", datetime.timedelta(minutes=90), ["--max-gap=90m"]),
        ("max_gap", np.timedelta64(1_500_000_000, "ns"), ["--max-gap=1500ms"]),
    ],
)
def test_a_keyword_becomes_options(name, value, words):
    assert arguments({name: value}) == words


def test_a_value_that_the_command_cannot_spell_is_refused():
    with pytest.raises(mom.InputError, match="steps of 1"):
        arguments({"states": range(1, 6, 2)})
    with pytest.raises(mom.InputError, match="milliseconds"):
        arguments({"max_gap": pd.Timedelta("1500us")})


@pytest.mark.parametrize("caught", [TypeError, mom.InputError])
def test_an_unknown_keyword_gets_the_nearest_name(caught):
    with pytest.raises(caught, match="no option 'n_states'; did you mean 'states'"):
        mom.fit(PRICES, n_states=2)
    with pytest.raises(caught, match=r"no option 'restarts'; see help\(mom.simulate\)"):
        mom.simulate("run", 5, restarts=2)


@pytest.mark.parametrize(
    ("printed", "worded"),
    [
        ("use --encode return; or --order 0.", 'use encode="return"; or order=0.'),
        ("give --missing-values -999;", "give missing_values=-999;"),
        ("leave it out with --from or --to", "leave it out with `from_` or `to`"),
        ("give --no-header if it has none", "give no_header=True if it has none"),
        ("give --pool --bins-per-series", "give pool=True bins_per_series=True"),
        ("give --date-format dd/MM/yyyy.", 'give date_format="dd/MM/yyyy".'),
        ("--observations gaussian, student-t", 'observations="gaussian", student-t'),
        ("option '--max-gap'; see mom fit --help", "option `max_gap`; see help(mom.fit)"),
        ('the id "--pool" in a/--seed', 'the id "--pool" in a/--seed'),
        ("no column '--pool x' in it", "no column '--pool x' in it"),
    ],
)
def test_a_message_spells_options_as_keywords(printed, worded):
    assert in_python_words(printed) == worded
