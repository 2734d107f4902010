// Elements are built from nodes and text, never from markup, so users' text stays text.

/** An element such as "p.note". A plain object among the parts holds attributes and handlers. */
function el(name, ...parts) {
  const [tag, ...classes] = name.split(".");
  const node = document.createElement(tag);
  if (classes.length) node.classList.add(...classes);
  for (const part of present(parts)) {
    if (part.constructor !== Object) node.append(part);
    else {
      for (const [key, value] of Object.entries(part)) {
        if (key.startsWith("on")) node[key] = value;
        else if (value != null) node.setAttribute(key, value);
      }
    }
  }
  return node;
}

function present(parts) {
  return parts.flat(Infinity).filter((part) => part != null && part !== false);
}

function fill(node, ...parts) {
  node.replaceChildren(...present(parts));
}

function card(name, title, ...parts) {
  return el(`section.card.${name}`, el("h2", title), parts);
}

function note(...parts) {
  return el("p.note", parts);
}

function button(label, onclick, attributes) {
  return el("button", { type: "button", onclick }, attributes, label);
}

/** Pairs of a name and its value. */
function facts(pairs) {
  return el(
    "dl.facts",
    pairs.map(([name, value]) => el("div", el("dt", name), el("dd", value))),
  );
}

/** A state's number on its colour, so that colour is never the only way to tell states apart. */
function stateMark(model, state) {
  const color = stateColor(model, state);
  const style = `background:${color};color:${isDark(color) ? "#fff" : "#000"}`;
  return el("span.mark", { style, title: `State ${state}` }, state);
}

function stateLabel(model, state) {
  return el("span.state", stateMark(model, state), stateName(model, state));
}

/** A series' state, under the name by which its spells and changes are counted. */
function regimeLabel(model, state) {
  return el("span.state", stateMark(model, state), regimeName(model, state));
}

/** A table of numbers. A row's first cell is its heading. */
function numberTable(headings, rows) {
  const row = ([name, ...cells]) =>
    el(
      "tr",
      el("th", { scope: "row" }, name),
      cells.map((cell) => el("td.number", cell)),
    );
  const head = headings.map((heading, i) =>
    el(i > 0 ? "th.number" : "th", { scope: "col" }, heading),
  );
  return el(
    "div.scrolling",
    el("table.list.numbers", el("thead", el("tr", head)), el("tbody", rows.map(row))),
  );
}

function seriesLink(series) {
  return el(
    "a.id",
    { href: "#" + new URLSearchParams({ series: series.id }) },
    el("bdi", series.id),
  );
}

const FLAG_NAMES = {
  NEW: "new",
  CARRIED_OVER: "model carried over",
  MODEL_CHANGED: "model changed",
};

function badges(series) {
  return [
    series.failed && el("span.badge.bad", "failed"),
    series.changed && el("span.badge.changed", "changed"),
    series.stale && el("span.badge", { title: `Last seen ${series.time}` }, "ended early"),
    series.flags.map((flag) => el("span.badge", FLAG_NAMES[flag])),
  ];
}
