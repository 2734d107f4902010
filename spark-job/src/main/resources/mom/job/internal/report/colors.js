// The colours of states.

const INK = "#17212b";
const BLUE = "#0072b2";
const ORANGE = "#e69f00";
const GREY = "#b8c1ca";

/** For states without an order: Okabe and Ito's palette, which suits colour-blind readers. */
const PALETTE = [BLUE, ORANGE, "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#f0e442", "#666666"];

/** For ordered states: from dark blue through pale to dark red. */
const SCALE = ["#08457e", BLUE, "#74b3d8", "#d9dcc9", "#f2c75c", ORANGE, "#c8500a", "#86200f"];

function channels(color) {
  return [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));
}

function isDark(color) {
  const [red, green, blue] = channels(color);
  return 0.3 * red + 0.59 * green + 0.11 * blue < 125;
}

/** The colour at an index of the scale, which need not be whole. */
function scaleColor(index) {
  const [low, high] = [Math.floor(index), Math.ceil(index)].map((i) => channels(SCALE[i]));
  const mixed = low.map((value, c) => Math.round(value + (index % 1) * (high[c] - value)));
  return "#" + mixed.map((value) => value.toString(16).padStart(2, "0")).join("");
}

/** Two ordered states are blue and orange; more reach further towards the ends of the scale. */
function orderedColor(place, count) {
  const [first, last] = count <= 3 ? [1, 5] : count <= 5 ? [1, 6] : [0, 7];
  return scaleColor(first + ((last - first) * place) / (count - 1));
}

function stateColor(model, state) {
  if (!model.hasRegimes) return GREY;
  if (model.order.length === 0) return PALETTE[state % PALETTE.length];
  model.colors ??= new Map(
    model.order.map((x, place) => [x, orderedColor(place, model.order.length)]),
  );
  return model.colors.get(state) ?? GREY;
}
