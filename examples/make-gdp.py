#!/usr/bin/env python3
"""Writes us-gdp.csv from the public-domain data set `macrodata`, which statsmodels carries."""

import pathlib

from statsmodels.datasets import macrodata

with pathlib.Path(__file__).with_name("us-gdp.csv").open("w", newline="") as out:
    out.write("quarter,gdp\n")
    for row in macrodata.load_pandas().data.itertuples():
        out.write(f"{row.year:.0f}Q{row.quarter:.0f},{row.realgdp}\n")
