// The share of series that are volatile, through time. MarketView.java counts them.

function marketCard({ timeKind, times: packedTimes, seriesThen, volatileThen }) {
  const times = packedTimes ? unpackTimes(timeKind, packedTimes) : [];
  if (times.length < 2) return null;
  const [all, volatile] = [seriesThen, volatileThen].map(unpackDoubles);
  const shares = all.map((count, i) => (count > 0 ? volatile[i] / count : null));
  const reading = el("div.reading");
  const read = (i) =>
    fill(
      reading,
      chartTime(timeKind, times[i]),
      el("b", `${fixed(volatile[i])} of ${fixed(all[i])}`),
    );
  const { box } = plot(
    "Share of series that are volatile",
    {
      height: 190,
      padding: [10, 16, 0, 0],
      tzDate: utcDate,
      scales: { x: { time: timeKind !== "STEP" }, y: { range: [0, 1] } },
      axes: [
        timeAxis(timeKind, 48),
        numberAxis({ size: 48, splits: () => [0, 0.5, 1], values: () => ["0%", "50%", "100%"] }),
      ],
      series: [{}, line({ stroke: "#b57a00", width: 1.5, fill: ORANGE + "66" })],
      cursor: { y: false, drag: { x: false } },
      hooks: { setCursor: [({ cursor }) => read(cursor.idx ?? times.length - 1)] },
    },
    [times, shares],
  );
  read(times.length - 1);
  return el(
    "section.card.market",
    el("div.panel-head", el("h2", "Share of series that are volatile"), reading),
    box,
    note("Each series is compared with its own model's other states, as known at the time."),
  );
}
