// Paints shares of states or categories against a chart's time axis, one column of pixels at a time.

/** Stripes narrower than this many pixels would make a moiré pattern, and are averaged. */
const LEAST_STRIPE = 3;

/** For each column of pixels, the mean of each layer from 0 to 1; null outside the data. */
function pixelMeans(chart, detail, layers) {
  const { min, max } = chart.scales.x;
  const { times } = detail;
  const span = (max - min) / chart.bbox.width;
  let first = 0;
  return Array.from({ length: Math.ceil(chart.bbox.width) }, (_, pixel) => {
    const from = min + pixel * span;
    const to = from + span;
    while (first < times.length && times[first] <= from) first++;
    const sums = layers.map(() => 0);
    let covered = 0;
    for (let i = first; i < times.length && (times[i - 1] ?? detail.start) < to; i++) {
      const overlap = Math.min(to, times[i]) - Math.max(from, times[i - 1] ?? detail.start);
      covered += overlap;
      layers.forEach((layer, l) => (sums[l] += overlap * layer[i]));
    }
    return covered > 0 ? sums.map((sum) => sum / covered / 100) : null;
  });
}

/** Over how many pixels to average: 0 unless the largest layer changes too often to be drawn. */
function blurRadius(chart, { times }, layers) {
  const { min, max } = chart.scales.x;
  let [points, stripes, last] = [0, 0, -1];
  times.forEach((time, i) => {
    if (time < min || time > max) return;
    const largest = largestAt(layers, i);
    points++;
    if (largest !== last) stripes++;
    last = largest;
  });
  const { width } = chart.bbox;
  if (width >= LEAST_STRIPE * uPlot.pxRatio * stripes) return 0;
  return Math.max(2 * uPlot.pxRatio, (3 * width) / points);
}

/** A Gaussian average of neighbouring columns. */
function blurred(columns, radius) {
  const reach = Math.ceil(3 * radius);
  return columns.map((own, pixel) => {
    if (!own) return null;
    const sums = own.map(() => 0);
    let total = 0;
    for (let offset = -reach; offset <= reach; offset++) {
      const weight = columns[pixel + offset] ? Math.exp(-0.5 * (offset / radius) ** 2) : 0;
      columns[pixel + offset]?.forEach((share, l) => (sums[l] += weight * share));
      total += weight;
    }
    return sums.map((sum) => sum / total);
  });
}

/** Calls `paint` with each column's x, the layers' shares there, and whether they were averaged. */
function eachPixel(chart, detail, layers, paint) {
  const radius = blurRadius(chart, detail, layers);
  const columns = pixelMeans(chart, detail, layers);
  (radius > 0 ? blurred(columns, radius) : columns).forEach((shares, pixel) => {
    if (shares) paint(Math.round(chart.bbox.left) + pixel, shares, radius > 0);
  });
}

function paintRect(ctx, color, alpha, x, y, height) {
  ctx.save();
  ctx.fillStyle = color;
  ctx.globalAlpha = alpha;
  ctx.fillRect(x, y, 1, height);
  ctx.restore();
}

/** Stacks the states from the bottom up: in their order if they have one, else by number. */
function paintStack(ctx, model, x, shares, bottom, height, alpha) {
  const total = shares.reduce((sum, share) => sum + share);
  let below = 0;
  for (const state of model.order.length === shares.length ? model.order : shares.keys()) {
    const from = Math.round(bottom - height * below);
    below += shares[state] / total;
    const to = Math.round(bottom - height * below);
    if (to < from) paintRect(ctx, stateColor(model, state), alpha, x, to, from - to);
  }
}

function paintProbabilities(chart, detail, model, layers) {
  const { top, height } = chart.bbox;
  eachPixel(chart, detail, layers, (x, shares) =>
    paintStack(chart.ctx, model, x, shares, top + height, height, 0.85),
  );
}

/** A tint behind the data, and a ribbon above it in which even the briefest regime is visible. */
function paintRegimes(chart, detail, model) {
  if (!model.hasRegimes) return;
  const { top, height } = chart.bbox;
  const ribbon = 8 * uPlot.pxRatio;
  eachPixel(chart, detail, detail.regimes, (x, shares, averaged) => {
    shares.forEach((share, state) => {
      if (share > 0 && !averaged)
        paintRect(chart.ctx, stateColor(model, state), 0.2 * share, x, top, height);
    });
    const slices = averaged
      ? shares
      : shares.map((share) => (share > 0 ? Math.max(share, 0.2) : 0));
    paintStack(chart.ctx, model, x, slices, top, ribbon, 1);
  });
}

/** One lane for each category, the first on top. Its thickness is the category's share of the steps. */
function paintLanes(chart, detail, lanes) {
  const { top, height } = chart.bbox;
  const lane = height / lanes.length;
  eachPixel(chart, detail, lanes, (x, shares) =>
    shares.forEach((share, i) => {
      const thickness = 0.8 * lane * share;
      paintRect(chart.ctx, INK, 0.8, x, top + lane * (i + 0.5) - thickness / 2, thickness);
    }),
  );
}
