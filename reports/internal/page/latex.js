// Joins the command's own pieces of LaTeX into a table of some rows.

/** Sets one of the page's own sentences, which hold no names from users. */
function latexSentence(sentence) {
  return sentence.replace(/\b[QRS]\b|\(k,u,a\)/g, "$$$&$$").replaceAll("≥", "$\\ge$");
}

function chooseLayout(pieces, view, rows) {
  if (!view.revision) return pieces.own;
  const values = view.columns.find((column) => column.isValue);
  if (!values) return pieces.bare;
  const digits = rows.reduce((most, row) => Math.max(most, values.text(row).length), 0);
  return pieces.valued.find((layout) => digits <= layout.digits) ?? pieces.valued.at(-1);
}

/**
 * Returns the table of the rows. With all of them, in order and for its own demands, it is the command's.
 * An excerpt leaves out the theorem, which is about them all.
 */
export function latexTable(pieces, view, rows) {
  const isWhole = rows.length === view.rows.length;
  const layout = chooseLayout(pieces, view, rows);
  const columns = view.columns.filter((column) => !column.pageOnly);
  const keepsGroups = isWhole && !view.revision?.length && rows.every((row, i) => row.index === i);
  const line = (row) => (keepsGroups && row.lines) || `${columns.map((column) => column.latex(row)).join(" & ")} \\\\\n`;
  const notes = view.revision ? [pieces.lastingNotes, ...view.revision.map(latexSentence)].join(" ").trim() : pieces.notes;
  return [
    pieces.comment,
    isWhole ? pieces.theorem : "",
    layout.opening,
    isWhole ? pieces.caption : pieces.excerptCaption,
    layout.header,
    rows.map(line).join(""),
    "\\end{longtable}\n",
    notes && `${pieces.notesOpening}${isWhole ? "" : "Notes on the whole table: "}${notes}\\par\n`,
    "\\endgroup\n",
  ].join("");
}
