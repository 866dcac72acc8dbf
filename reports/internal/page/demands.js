// The values of bounds at the demands that are typed.
import { compare, compareWhole, parseWhole, span, toLaTeX, toMathML, toText } from "./rational.js";
import { announce, attempt, byId, InputError } from "./view.js";

const valueColumn = {
  title: "value",
  kind: "number",
  isValue: true,
  key: (row) => row.value && [row.value],
  text: (row) => (row.value ? toText(row.value) : ""),
  latex: (row) => (row.value ? `$${toLaTeX(row.value)}$` : ""),
  html(row) {
    if (!row.value) return "";
    const member = row.value.member && Object.assign(document.createElement("small"), { textContent: `at ${row.value.member}` });
    return `<math>${toMathML(row.value)}</math>${member?.outerHTML ?? ""}`;
  },
};

const markOf = (row) => (row.tone === "best" ? "best" : "");
const markColumn = { title: "mark", kind: "brief", text: markOf, latex: markOf, html: markOf };

/** Splits a list at its commas or semicolons or, if it has none, at its spaces. Brackets may surround it. */
function listEntries(typed) {
  const text = typed
    .trim()
    .replace(/^[[({](.*)[\])}]$/, "$1")
    .trim();
  if (text === "") return [];
  return /[,;]/.test(text) ? text.replace(/[,;]$/, "").split(/[,;]/) : text.split(/\s+/);
}

function readDemands(input, part) {
  return listEntries(input.value).map((entry) => {
    const demand = parseWhole(entry.trim());
    if (demand !== null && demand >= 0n) return demand;
    throw new InputError(`A demand in ${part} is “${entry.trim().slice(0, 40)}”, but demands are whole numbers from 0 up.`, input);
  });
}

/** Returns 0 and the sums of the first 1, 2, … demands. */
function partialSums(demands) {
  const sums = [0n];
  for (const demand of demands) sums.push(sums.at(-1) + demand);
  return sums;
}

/** The last run of a part goes on to its last node, which matters in a clique larger than the table's. */
function boundValue(bound, sumsByPart) {
  let n = -bound.constant;
  bound.parts.forEach((runs, part) => {
    const sums = sumsByPart[part];
    let start = 0;
    runs.forEach((run, i) => {
      const end = i === runs.length - 1 ? sums.length - 1 : start + run.n;
      n += run.c * (sums[end] - sums[start]);
      start = end;
    });
  });
  return { n, d: bound.denominator, member: bound.member };
}

const greater = (x, y) => (x && compare(x, y) >= 0 ? x : y);

export class Demands {
  constructor(form, view) {
    this.form = form;
    this.view = view;
    this.inputs = form.fields.map((_, i) => byId(`demands-${i}`));
    this.bareColumns = view.stored.toSpliced(form.valueAt, form.given ? 2 : 0);
  }

  onInput(listener) {
    for (const input of this.inputs) input.addEventListener("input", listener);
  }

  partFits(nodes, demands) {
    return this.form.fit === "atLeast" ? demands.length >= nodes : demands.length === nodes;
  }

  fits(clique, parts) {
    return clique.every((nodes, i) => this.partFits(nodes, parts[i]));
  }

  /** Returns the demands of each part in the order in which they count, or null if none are typed. */
  read() {
    const { fields, cliques, fit } = this.form;
    const parts = fields.map((field, i) => readDemands(this.inputs[i], field.part));
    if (parts.every((demands) => demands.length === 0)) return null;
    if (!cliques.some((clique) => this.fits(clique, parts))) throw this.misfit(parts);
    return fit === "inOrder" ? parts : parts.map((demands) => demands.sort((a, b) => compareWhole(b, a)));
  }

  misfit(parts) {
    const { fields, cliques, fit } = this.form;
    const at = parts.findIndex((demands, i) => !this.partFits(cliques[0][i], demands));
    const [part, nodes, typed] = [fields[at].part, cliques[0][at], parts[at].length];
    if (cliques.some((clique) => String(clique) !== String(cliques[0]))) {
      return new InputError(`No clique here has |Q| = ${parts[0].length} and |R| = ${parts[1].length}.`, ...this.inputs);
    }
    if (fit === "atLeast") {
      const advice = "Add zeros for nodes without demand, or run “tilecover bounds” for the smaller clique.";
      return new InputError(`The clique is too small: this table is for |${part}| ≥ ${nodes}, not ${typed}. ${advice}`, this.inputs[at]);
    }
    return new InputError(`Give one demand for each node of ${part}: ${nodes}, not ${typed}.`, this.inputs[at]);
  }

  /**
   * Gives each row the best value of its bounds, and marks the best rows of each clique. Returns the
   * sentences that say so. Without demands it takes the values away.
   */
  evaluate(parts, where = "") {
    const { view, form } = this;
    const sums = parts?.map(partialSums);
    const fitting = form.cliques.map((clique) => parts && this.fits(clique, parts));
    // Walk bounds leave S ≥ 0 unsaid, so none of them is best if all are negative.
    const best = form.cliques.map(() => (parts && form.fit === "inOrder" ? { n: 0n, d: 1n } : null));
    for (const row of view.rows) {
      const clique = row.clique ?? 0;
      row.value = fitting[clique] && row.bounds ? row.bounds.map((bound) => boundValue(bound, sums)).reduce(greater) : null;
      if (row.value) best[clique] = greater(best[clique], row.value);
    }
    for (const row of view.rows) row.tone = row.value && compare(row.value, best[row.clique ?? 0]) === 0 ? "best" : "";
    view.columns = parts ? this.bareColumns.toSpliced(form.valueAt, 0, valueColumn, markColumn) : this.bareColumns;
    if (!parts) return [];
    view.order = { column: valueColumn, direction: -1, isChosen: false };
    return [`The values are for ${where}the demands ${this.describe(parts)}.`, ...this.conclusion(best)];
  }

  describe(parts) {
    if (this.form.fit === "inOrder") return `${parts[0].join(", ")}, in the order of the nodes`;
    const lists = parts.map((demands, i) => demands.length > 0 && `${demands.join(", ")} on ${this.form.fields[i].part}`);
    return lists.filter(Boolean).join(" and ");
  }

  conclusion(best) {
    if (best.length > 1) {
      const others = best.includes(null) ? " Cliques of another size have no values." : "";
      return [`The best bounds here of each clique are marked.${others}`];
    }
    const [value] = best;
    if (!value) return [];
    const isExact = compare(value, { n: span(value), d: 1n }) === 0;
    const rounding = isExact ? "" : `, from the value ${toText(value)}, as a span is a nonnegative integer`;
    const conclusion = `${this.form.few ? "Best of these bounds" : "Best bound"}: span S ≥ ${span(value)}${rounding}.`;
    const hasFamilies = this.view.rows.some((row) => row.bounds?.length > 1);
    return hasFamilies ? ["A row with indices has the value of its best member.", conclusion] : [conclusion];
  }
}

function readBound(bound) {
  for (const run of bound.parts.flat()) run.c = BigInt(run.c);
  bound.constant = BigInt(bound.constant);
  bound.denominator = BigInt(bound.denominator);
}

/** Makes the values, their order and the best bound follow the demands. */
export function exploreBounds(form, view) {
  for (const row of view.rows) row.bounds?.forEach(readBound);
  const demands = new Demands(form, view);
  const ownFindings = [...byId("findings").children].map((paragraph) => paragraph.textContent);
  const update = () => {
    const { result: parts, fault } = attempt(() => demands.read());
    const sentences = demands.evaluate(parts ?? null);
    const isOwn = form.given ? demands.inputs.every((input, i) => input.value === form.fields[i].value) : !parts;
    view.revision = isOwn ? null : sentences;
    if (fault) announce([fault.message], "fault");
    else if (!parts) announce(["Type or paste demands to see the value of each bound, and the best."], "hint");
    else announce(isOwn ? ownFindings : sentences, "");
    view.refresh();
  };
  demands.onInput(update);
  update();
}
