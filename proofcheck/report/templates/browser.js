// The case browser. It looks a case up in the data of browser.py and draws it.
const form = document.querySelector("#browser form");
const byId = (id) => document.getElementById(id);
const FIELDS = ["constraint", "first", "second", "cost", "bounds", "order"];
const START = {
  constraint: "5h", first: "-1", second: "1", cost: "0", bounds: "none",
  order: "lower<w=b1<b2<upper",
};
const ROWS = { "5h": "φ, for (5h)", "5i": "λ, for (5i)" };

async function unpack(text) {
  const bytes = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).json();
}

const columns = await unpack(byId("cases").textContent);

function pretty(text) {
  return text.replaceAll("-", "−").replaceAll("*", "·").replace(/\binf\b/g, "∞")
    .replace(/(?<=[bx])[12]/g, (digit) => "₁₂"[digit - 1]);
}

// Each menu offers what the menus before it leave, and keeps its choice where it can.
function choose(wanted) {
  let left = [...columns.order.keys()];
  for (const field of FIELDS) {
    const offered = [...new Set(left.map((index) => columns[field][index]))];
    const words = (value) => ROWS[value] ?? pretty(value).replace(/[<=]/g, " $& ");
    form[field].replaceChildren(...offered.map((value) => new Option(words(value), value)));
    form[field].value = offered.includes(wanted[field]) ? wanted[field] : offered[0];
    const chosen = form[field].value;
    left = left.filter((index) => columns[field][index] === chosen);
  }
  show(Object.fromEntries(Object.keys(columns).map((field) => [field, columns[field][left[0]]])));
}

function node(tag, text, className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

function show(it) {
  const values = Object.entries(it.values).map(([name, value]) => `${name}\u00a0=\u00a0${value}`);
  const objective = it.objective.replace(/\(.*?\)/g, (term) => term.replaceAll(" ", "\u00a0"));
  byId("objective").textContent = pretty(`With ${values.join(", ")}:\nf(t) = ${objective}`);
  byId("minimizers").textContent = it.minimizers
    ? pretty(`${it.minimizers.text}. The update takes t = ${it.point.value}, so ${it.point.place}.`)
    : "none";
  byId("duals").replaceChildren(...it.duals.flatMap(([name, value, because]) => [
    node("span", pretty(`${name} = ${value}`)), node("span", pretty(because), "note"),
  ]));
  const sides = it.equality;
  byId("equality").textContent = sides
    ? pretty(`${sides.formula} = ${sides.substituted} = ${sides.left}`) +
      pretty(`, and ${sides.cost_name}\u00a0=\u00a0${sides.right}`)
    : "";
  const conditions = Object.keys(it.conditions).filter((name) => it.conditions[name] === it.holds);
  const reason = conditions.join(", ") || "f falls without bound, so there is nothing to certify";
  byId("result").replaceChildren(
    it.holds ? node("span", "holds", "status good") : node("span", "fails", "status bad"),
    ` ${it.fault ?? reason}`,
  );
  byId("replay").textContent = it.replay;
  plot(it);
}

// Where an exact number is drawn. An infinite end goes to the edge of the plot.
function position(text, last) {
  if (text.endsWith("inf")) return text === "inf" ? last : 0;
  const [numerator, denominator = 1] = text.split("/");
  return numerator / denominator;
}

function plot(it) {
  const svg = byId("plot");
  const [width, top, bottom] = [svg.clientWidth, 40, 190];
  const heights = it.heights.split(" ").map(Number);
  const [last, low, high] = [heights.length - 1, Math.min(...heights), Math.max(...heights)];
  const x = (t) => 10 + (t / last) * (width - 20);
  const y = (t) => {
    const k = Math.min(Math.floor(t), last - 1);
    const height = heights[k] + (t - k) * (heights[k + 1] - heights[k]);
    return bottom - (high === low ? 0.5 : (height - low) / (high - low)) * (bottom - top);
  };
  const add = (tag, attributes, text = "") => {
    const shape = document.createElementNS(svg.namespaceURI, tag);
    for (const [name, value] of Object.entries(attributes)) shape.setAttribute(name, value);
    shape.textContent = text;
    svg.append(shape);
  };
  const floor = bottom + 14;
  svg.replaceChildren();
  for (const [from, to] of [[0, it.values.lower ?? 0], [it.values.upper ?? last, last]]) {
    add("rect", { class: "outside", x: x(from), y: 0, width: x(to) - x(from), height: floor });
  }
  it.order.split("<").forEach((group, k) => {
    add("path", { class: "mark", d: `M${x(k + 1)} 0V${floor}` });
    group.split("=").forEach((name, line) => {
      add("text", { x: x(k + 1), y: floor + 16 + 14 * line }, pretty(name));
    });
  });
  it.slopes.split(" ").forEach((slope, k) => {
    add("text", { x: x(k + 0.5), y: 18 }, pretty(k ? slope : `slope ${slope}`));
  });
  add("polyline", { class: "curve", points: heights.map((_, t) => `${x(t)},${y(t)}`).join(" ") });
  if (it.minimizers) {
    const [from, to, t] = [it.minimizers.left, it.minimizers.right, it.point.value]
      .map((text) => position(text, last));
    add("path", { class: "minimizers", d: `M${x(from)} ${y(from)}H${x(to)}` });
    add("circle", { cx: x(t), cy: y(t), r: 4 });
  }
}

const update = () => choose(Object.fromEntries(new FormData(form)));
form.addEventListener("change", update);
addEventListener("resize", update);
for (const button of form.querySelectorAll("button")) {
  button.addEventListener("click", () => {
    const { length, selectedIndex } = form.order;
    form.order.selectedIndex = (selectedIndex + Number(button.value) + length) % length;
    update();
  });
}
form.hidden = byId("board").hidden = false;
choose(START);
