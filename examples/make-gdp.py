#!/usr/bin/env python3
"""Writes us-gdp.csv from the public-domain data set `macrodata`, which statsmodels carries."""

import pathlib

from statsmodels.datasets import macrodata

data = macrodata.load_pandas().data
data["change"] = data["unemp"].diff().round(1)
# The source gives 0 for the first quarter's inflation, which it could not compute.
data["last"] = data["infl"][1:].shift()

with pathlib.Path(__file__).with_name("us-gdp.csv").open("w", newline="") as out:
    out.write("quarter,gdp,unemployment_change,last_inflation\n")
    for row in data.itertuples():
        line = f"{row.year:.0f}Q{row.quarter:.0f},{row.realgdp},{row.change},{row.last}\n"
        out.write(line.replace("nan", ""))
