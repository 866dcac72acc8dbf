// The table on the screen: its order, its filter, its ticks, and the stretch of rows that is drawn.
import { compare, parse } from "./rational.js";

/** Rows are drawn so many at a time, as typesetting takes longer than all else. Paper gets more. */
const stretch = 50;
const mostPrinted = 2000;

export const byId = (id) => document.getElementById(id);

function escapeHTML(text) {
  return text.replace(/[&<>"]/g, (c) => `&#${c.charCodeAt(0)};`);
}

/** Lets a filter be typed on any keyboard, and a list with or without commas. */
function searchable(text) {
  const typed = { "−": "-", "≥": ">=", "≤": "<=", "·": "*" };
  return text
    .toLowerCase()
    .replace(/[−≥≤·]/g, (c) => typed[c])
    .replace(/, ?/g, " ")
    .trim();
}

/** Reads a cell as a list of numbers, in which [x]^n stands for n of them. Returns null for words. */
function numbersIn(text) {
  const numbers = [];
  for (const word of text.split(" ")) {
    const [, entry, repeats] = /^\[(.*)\]\^(\d+)$/.exec(word) ?? [word, word.replace(/%$/, ""), 1];
    const number = parse(entry);
    if (!number) return null;
    for (let i = 0; i < Number(repeats); i++) numbers.push(number);
  }
  return numbers;
}

const collator = new Intl.Collator("en", { numeric: true });

/** Orders lists of numbers exactly, and before words. */
function compareKeys(a, b) {
  const [aIsWords, bIsWords] = [typeof a === "string", typeof b === "string"];
  if (aIsWords || bIsWords) return aIsWords && bIsWords ? collator.compare(a, b) : aIsWords - bIsWords;
  for (let i = 0; i < a.length && i < b.length; i++) {
    const order = compare(a[i], b[i]);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

/** A column has html, text and latex for each row, and may have a key to sort by; empty cells have none. */
function keyOf(column, row) {
  if (column.key) return column.key(row);
  const text = column.text(row);
  return text === "" ? null : (numbersIn(text) ?? text);
}

function storedColumn(column, i) {
  const part = (name) => (row) => row.cells[i][name] ?? "";
  return { ...column, html: part("html"), text: part("text"), latex: part("latex") };
}

export class View {
  /** The sentences that go with the values shown, or null while those are the command's own. */
  revision = null;
  /** Says which rows may show at all. */
  admits = () => true;
  /** Is told of the row that the reader picks, or of null. */
  onPick = () => {};
  pickLabel = "";
  picked = null;
  ticked = new Set();
  /** The column, the direction, and whether the reader chose them. */
  order = null;
  start = 0;

  constructor(columns, rows) {
    this.table = byId("table");
    this.pageRows = rows.length <= 2 * stretch ? 2 * stretch : stretch;
    this.stored = columns.map(storedColumn);
    this.columns = this.stored;
    this.rows = rows;
    byId("filter").addEventListener("input", () => this.filter());
    byId("previous").addEventListener("click", () => this.turn(-1));
    byId("next").addEventListener("click", () => this.turn(1));
    addEventListener("beforeprint", () => this.draw(mostPrinted, 0));
    addEventListener("afterprint", () => this.draw());
    this.table.tHead.addEventListener("click", (event) => this.clickHeader(event.target));
    this.table.tBodies[0].addEventListener("click", (event) => this.clickRow(event.target));
  }

  /** Draws the table anew, after its columns or their values have changed. */
  refresh() {
    if (!this.columns.includes(this.order?.column)) this.order = null;
    const headers = this.columns.map(({ title, kind }) => {
      const label = kind === "picture" ? escapeHTML(title) : `<button type="button">${escapeHTML(title)}</button>`;
      return `<th scope="col" class="${kind}">${label}</th>`;
    });
    const tickAll = '<th scope="col" class="tick"><input id="all" type="checkbox" aria-label="Tick all rows that match"></th>';
    this.table.tHead.rows[0].innerHTML = tickAll + headers.join("");
    this.searchTexts = [];
    this.sort();
  }

  sort() {
    this.sorted = this.rows;
    if (this.order) {
      const { column, direction } = this.order;
      const keyed = this.rows.map((row) => ({ row, key: keyOf(column, row) }));
      keyed.sort((a, b) => (a.key && b.key ? direction * compareKeys(a.key, b.key) : !a.key - !b.key));
      // Left to itself, a grid keeps the rows of each clique together.
      if (!this.order.isChosen) keyed.sort((a, b) => (a.row.clique ?? 0) - (b.row.clique ?? 0));
      this.sorted = keyed.map(({ row }) => row);
    }
    this.columns.forEach((column, i) => {
      const direction = this.order?.direction > 0 ? "ascending" : "descending";
      const header = this.table.tHead.rows[0].cells[i + 1];
      if (column === this.order?.column) header.setAttribute("aria-sort", direction);
      else header.removeAttribute("aria-sort");
    });
    this.filter();
  }

  searchText(row) {
    this.searchTexts[row.index] ??= searchable(this.columns.map((column) => column.text(row)).join("\t"));
    return this.searchTexts[row.index];
  }

  filter() {
    const query = byId("filter").value;
    const terms = [...query.matchAll(/"([^"]*)"?|\S+/g)].map((match) => searchable(match[1] ?? match[0]));
    this.matching = this.sorted.filter((row) => this.admits(row) && terms.every((term) => this.searchText(row).includes(term)));
    this.start = 0;
    this.draw();
  }

  canTurn(pages) {
    const start = this.start + pages * this.pageRows;
    return start >= 0 && start < this.matching.length;
  }

  turn(pages) {
    if (!this.canTurn(pages)) return;
    this.start += pages * this.pageRows;
    this.draw();
  }

  draw(count = this.pageRows, start = this.start) {
    this.drawn = this.matching.slice(start, start + count);
    this.table.tBodies[0].innerHTML = this.drawn.map((row) => this.rowHTML(row)).join("");
    const [found, all] = [this.matching.length, this.rows.length];
    const total = `${found}${found < all ? ` of ${all}` : ""} ${all === 1 ? "row" : "rows"}`;
    const isPaged = found > count;
    byId("count").textContent = isPaged ? `${start + 1}–${start + this.drawn.length} of ${total}` : total;
    for (const [id, pages] of Object.entries({ previous: -1, next: 1 })) {
      byId(id).hidden = !isPaged;
      byId(id).setAttribute("aria-disabled", !this.canTurn(pages));
    }
    this.mark();
  }

  canPick(row) {
    return this.pickLabel && (row.formula || row.nodes);
  }

  rowHTML(row) {
    const tick = `<input type="checkbox" aria-label="Tick row ${row.index + 1}">`;
    const pick = this.canPick(row) ? `<button type="button">${this.pickLabel}</button>` : "";
    const cells = this.columns.map((c) => `<td class="${c.kind}" data-title="${escapeHTML(c.title)}">${c.html(row)}</td>`);
    return `<tr class="${row.tone ?? ""}"><td class="tick">${tick}${pick}</td>${cells.join("")}</tr>`;
  }

  /** Shows the ticks and the pick without drawing anew, which would lose the focus. */
  mark() {
    this.drawn.forEach((row, i) => {
      const line = this.table.tBodies[0].rows[i];
      line.querySelector("input").checked = this.ticked.has(row);
      line.querySelector("button")?.setAttribute("aria-pressed", row === this.picked);
      line.classList.toggle("picked", row === this.picked);
    });
    const ticked = this.matching.filter((row) => this.ticked.has(row)).length;
    byId("all").checked = ticked > 0 && ticked === this.matching.length;
    byId("all").indeterminate = ticked > 0 && ticked < this.matching.length;
    byId("copied").textContent = this.ticked.size > 0 ? `${this.ticked.size} ticked` : "";
  }

  tick(rows, isTicked) {
    for (const row of rows) {
      if (isTicked) this.ticked.add(row);
      else this.ticked.delete(row);
    }
    this.mark();
  }

  /** Returns the ticked rows: in the order that the reader chose, or else in the command's. */
  tickedRows() {
    const rows = this.sorted.filter((row) => this.ticked.has(row));
    return this.order?.isChosen ? rows : rows.sort((a, b) => a.index - b.index);
  }

  clickHeader(target) {
    if (target.id === "all") this.tick(this.matching, target.checked);
    if (target.tagName !== "BUTTON") return;
    const column = this.columns[target.parentElement.cellIndex - 1];
    const direction = column === this.order?.column ? -this.order.direction : 1;
    this.order = { column, direction, isChosen: true };
    this.sort();
  }

  clickRow(target) {
    const row = this.drawn[target.closest("tr")?.sectionRowIndex];
    if (target.tagName === "INPUT") {
      this.tick([row], target.checked);
    } else if (row && this.canPick(row)) {
      this.picked = row === this.picked ? null : row;
      this.mark();
      this.onPick(this.picked);
      if (this.picked && target.tagName === "BUTTON") byId("figure")?.scrollIntoView({ block: "nearest" });
    }
  }
}

/** Replaces the sentences above the table. The mood is "", "hint" or "fault". */
export function announce(sentences, mood) {
  const paragraphs = sentences.map((sentence) => Object.assign(document.createElement("p"), { textContent: sentence }));
  byId("findings").replaceChildren(...paragraphs);
  byId("findings").className = mood;
}

/** What is wrong with the text in some inputs. */
export class InputError extends Error {
  constructor(message, ...inputs) {
    super(message);
    this.inputs = inputs;
  }
}

/** Returns what read returns, or the InputError that it throws, and marks the inputs at fault. */
export function attempt(read) {
  for (const input of document.querySelectorAll("[aria-invalid]")) input.removeAttribute("aria-invalid");
  try {
    return { result: read() };
  } catch (fault) {
    if (!(fault instanceof InputError)) throw fault;
    for (const input of fault.inputs) input.setAttribute("aria-invalid", "true");
    return { fault };
  }
}
