#!/usr/bin/env python3
"""Writes machine.csv: the simulated log of a machine that is sometimes out of adjustment."""

import pathlib
import random

STEPS = 3000
# By condition and present event: the probability of each next event.
EVENTS = {
    "sound": {
        "idle": {"idle": 0.3, "load": 0.7},
        "load": {"cut": 0.95, "jam": 0.05},
        "cut": {"idle": 0.2, "load": 0.7, "cut": 0.1},
        "jam": {"idle": 0.9, "load": 0.1},
    },
    "faulty": {
        "idle": {"idle": 0.3, "load": 0.7},
        "load": {"cut": 0.6, "jam": 0.4},
        "cut": {"idle": 0.2, "load": 0.2, "cut": 0.6},
        "jam": {"idle": 0.2, "load": 0.8},
    },
}
# By condition: the probability of changing to the other one in a step.
LEAVE = {"sound": 0.01, "faulty": 0.025}

draws = random.Random("machine")
condition, event = "sound", "idle"
with pathlib.Path(__file__).with_name("machine.csv").open("w", newline="") as out:
    out.write("step,event\n")
    for step in range(1, STEPS + 1):
        if draws.random() < LEAVE[condition]:
            condition = "faulty" if condition == "sound" else "sound"
        following = EVENTS[condition][event]
        event = draws.choices(list(following), list(following.values()))[0]
        out.write(f"{step},{event}\n")
