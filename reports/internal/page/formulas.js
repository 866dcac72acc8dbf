// The formulas that hold at the parameters that are typed or picked, and the region of one formula.
import { Demands } from "./demands.js";
import { isNested, RegionMap } from "./map.js";
import { parseWhole, toMathML, toText } from "./rational.js";
import { announce, attempt, byId, InputError } from "./view.js";

const parameterNames = ["k", "u", "a"];

const formAt = (form, [k, u, a]) => form[0] * k + form[1] * u + form[2] * a;

function readFormula(formula) {
  const read = (forms) => forms?.map((form) => form.map(BigInt));
  formula.parts = formula.parts.map(read);
  formula.denominator = BigInt(formula.denominator);
  formula.conditions = formula.conditions.map((c) => ({ points: read(c.points), zero: read(c.zero), atLeastZero: read(c.atLeastZero) }));
}

function holdsAt(formula, parameters) {
  return formula.conditions.some(({ points, zero, atLeastZero }) => {
    if (points) return points.some((point) => point.every((value, i) => value === parameters[i]));
    return zero.every((form) => formAt(form, parameters) === 0n) && atLeastZero.every((form) => formAt(form, parameters) >= 0n);
  });
}

function boundAt({ parts, denominator }, parameters) {
  const runs = parts.map((forms) => forms.map((form) => ({ c: formAt(form, parameters), n: 1 })));
  return { parts: runs, constant: parameters[0] * denominator, denominator };
}

/** Writes the coefficients of a row's bound, with a comma within Q and within R and a semicolon between them. */
function spellPoint(row, number, comma, semicolon) {
  const [{ parts, denominator }] = row.bounds;
  return parts.map((runs) => runs.map(({ c }) => number({ n: c, d: denominator })).join(comma)).join(semicolon);
}

/** Returns the column of bounds with the values of their coefficients under them. */
function withCoefficients(column) {
  const point = (row) => spellPoint(row, toMathML, "<mo>,</mo></math><math>", "<mo>;</mo></math> <math>");
  return {
    ...column,
    html: (row) => `${column.html(row)}<small><math><mo stretchy="false">(</mo>${point(row)}<mo stretchy="false">)</mo></math></small>`,
    text: (row) => column.text(row) + (row.bounds ? ` (${spellPoint(row, toText, ", ", "; ")})` : ""),
  };
}

/** Returns k, u and a, or null while one is missing. */
function readParameters(inputs) {
  const values = inputs.map((input, i) => {
    const text = input.value.trim();
    const value = parseWhole(text);
    if (text === "" || (value !== null && value >= 1n)) return value;
    throw new InputError(`${parameterNames[i]} is “${text.slice(0, 40)}”, but it must be a whole number from 1 up.`, input);
  });
  if (values.includes(null)) return null;
  if (isNested(values)) return values;
  throw new InputError(`(k,u,a) = (${values}), but a nested clique needs k ≥ u > a ≥ 1.`, ...inputs.filter((input) => !input.readOnly));
}

class Formulas {
  parameters = null;

  constructor(page, view) {
    this.view = view;
    this.demands = new Demands(page.demands, view);
    this.inputs = parameterNames.map((name) => byId(`parameter-${name}`));
    this.map = page.atlas.map && new RegionMap(page.atlas.map);
    view.admits = (row) => !this.parameters || row.bounds;
    for (const input of this.inputs) input.addEventListener("input", () => this.update());
    this.demands.onInput(() => this.update());
    if (this.map) this.connectMap();
  }

  connectMap() {
    this.view.onPick = (row) => this.showRegion(row);
    const figure = byId("map");
    Object.assign(figure, { tabIndex: 0, role: "application", ariaLabel: "The map of regions; the arrow keys move the point" });
    figure.addEventListener("click", (event) => this.pick(this.map.nearest(event)));
    figure.addEventListener("keydown", (event) => this.step(event));
    byId("clear").addEventListener("click", () => {
      this.view.picked = null;
      this.pick(["", "", ""]);
    });
    for (const [id, steps] of Object.entries({ "zoom-in": -1, "zoom-out": 1 })) {
      byId(id).addEventListener("click", () => this.map.widen(steps) && this.drawMap());
    }
  }

  pick(parameters) {
    for (const parameter of this.map.axes) this.inputs[parameter].value = parameters[parameter];
    this.update();
  }

  /** Moves the point by an arrow key. The first key puts it at the least parameters. */
  step(event) {
    const [axis, by] = { ArrowLeft: [0, -1n], ArrowRight: [0, 1n], ArrowDown: [1, -1n], ArrowUp: [1, 1n] }[event.key] ?? [];
    const parameter = this.map.axes[axis];
    if (parameter === undefined) return;
    event.preventDefault();
    const next = this.parameters?.with(parameter, this.parameters[parameter] + by) ?? this.leastParameters();
    if (isNested(next)) this.pick(next);
  }

  leastParameters() {
    const given = (i) => (this.map.axes.includes(i) ? null : this.map.values[i]);
    const a = given(2) ?? 1n;
    const u = given(1) ?? a + 1n;
    return [given(0) ?? u, u, a];
  }

  update() {
    const { view } = this;
    this.parameters = null;
    const { result: parts, fault } = attempt(() => {
      this.parameters = readParameters(this.inputs);
      return this.demands.read();
    });
    const { parameters } = this;
    for (const row of view.rows) row.bounds = parameters && holdsAt(row.formula, parameters) ? [boundAt(row.formula, parameters)] : null;
    const sentences = this.demands.evaluate((parameters && parts) ?? null, `(k,u,a) = (${parameters}) and `);
    view.revision = sentences.length > 0 ? sentences : null;
    if (parameters) view.columns = view.columns.map((column) => (column.title === "bound" ? withCoefficients(column) : column));
    const holding = view.rows.filter((row) => row.bounds).length;
    const count = `At (k,u,a) = (${parameters}), ${holding} of the ${view.rows.length} formulas ${holding === 1 ? "holds" : "hold"}.`;
    const legend = "Under each are its coefficients there, for Q and then for R.";
    if (fault) announce([fault.message], "fault");
    else if (parameters) announce([`${count} ${legend}`, ...sentences], parts ? "" : "hint");
    else announce(["Pick a point on the map, or type k, u and a, to see the formulas that hold there."], "hint");
    view.refresh();
    if (this.map) this.showPoint();
  }

  /** Draws the map for the typed unit, wide enough for the point if it can be. */
  showPoint() {
    const { map, parameters } = this;
    const typed = this.inputs.map((input) => parseWhole(input.value.trim()));
    map.values = typed.map((value) => (value >= 1n && value < 2n ** 64n ? value : 1n));
    if (parameters) this.widenUntil(() => map.contains(parameters));
    this.drawMap();
  }

  showRegion(row) {
    if (row) this.widenUntil(() => this.map.wholePoints().some((point) => holdsAt(row.formula, point)));
    this.drawMap();
  }

  widenUntil(isEnough) {
    const before = this.map.zoom;
    while (!isEnough()) {
      if (!this.map.widen(1)) {
        this.map.zoom = before;
        return;
      }
    }
  }

  drawMap() {
    const { map, parameters } = this;
    const row = this.view.picked;
    map.draw(parameters, row?.formula.region ?? "", (point) => row && holdsAt(row.formula, point));
    const region = row ? `Red: the region of formula ${row.index + 1}. ` : "";
    byId("shown").textContent = region + (parameters && !map.contains(parameters) ? "The point is off the map." : "");
  }
}

export function exploreFormulas(page, view) {
  for (const row of view.rows) readFormula(row.formula);
  view.pickLabel = page.atlas.map ? "region" : "";
  new Formulas(page, view).update();
}
