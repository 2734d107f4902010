// The chance of leaving each state, against each transition covariate. ModelView.java computes it.

/** A dashed line across a chart, at a value of its x. */
function paintMean({ ctx, bbox }, x) {
  ctx.save();
  ctx.strokeStyle = INK;
  ctx.setLineDash([4, 4]);
  ctx.beginPath();
  ctx.moveTo(x, bbox.top);
  ctx.lineTo(x, bbox.top + bbox.height);
  ctx.stroke();
  ctx.restore();
}

function switchingFigure(model, { name, mean, values, leaving }) {
  const reading = el("div.reading");
  const read = (i) =>
    fill(
      reading,
      i == null ? "Leaving" : `At ${significant(values[i], 3)}, leaving`,
      leaving.map((chances, state) =>
        el("span.state", stateLabel(model, state), i != null && el("b", percent(chances[i], 1))),
      ),
    );
  const { box } = plot(
    `Chance of switching against ${name}`,
    {
      height: 230,
      padding: [10, 16, 0, 0],
      scales: {
        x: { time: false },
        y: { range: (chart, _, high) => [0, Math.min(1, paddedRange(chart, 0, high)[1])] },
      },
      axes: [
        numberAxis({ size: 26, space: 70 }),
        numberAxis({ values: (_, ticks) => ticks.map((tick) => `${tickText(100 * tick)}%`) }),
      ],
      series: [{}, ...leaving.map((_, x) => line({ stroke: stateColor(model, x), width: 2 }))],
      cursor: { y: false, drag: { x: false } },
      hooks: {
        draw: [(chart) => paintMean(chart, chart.valToPos(mean, "x", true))],
        setCursor: [({ cursor }) => read(cursor.idx)],
      },
    },
    [values, ...leaving],
  );
  read(null);
  return el("figure", el("figcaption", "Against ", el("bdi", name)), box, reading);
}

function switchingCard({ model, unit }, curves) {
  return card(
    "switching",
    "Chance of switching",
    el(
      "div.grid",
      curves.map((curve) => switchingFigure(model, curve)),
    ),
    note(
      `Each line is the chance of leaving its state in one ${unit.noun}, given the covariate in the row that the switch leads into. `,
      "It spans the values seen in training, and the dashed line marks their mean. ",
      model.means.length > 1 && "The other covariates are at their means.",
    ),
  );
}
