#!/usr/bin/env python3
"""Writes us-gdp.csv from the public-domain data set `macrodata`, which statsmodels carries."""

import math
import pathlib

from statsmodels.datasets import macrodata

data = macrodata.load_pandas().data
# The source gives 0 for the first quarter's inflation, which it could not compute.
data["last"] = data["infl"][1:].shift()

with pathlib.Path(__file__).with_name("us-gdp.csv").open("w", newline="") as out:
    out.write("quarter,gdp,last_inflation\n")
    for row in data.itertuples():
        last = "" if math.isnan(row.last) else row.last
        out.write(f"{row.year:.0f}Q{row.quarter:.0f},{row.realgdp},{last}\n")
