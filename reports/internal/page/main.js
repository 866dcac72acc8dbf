// Unpacks the rows and brings the page to life. If this fails, the page stays as it is without a script.
import { exploreBounds } from "./demands.js";
import { exploreFormulas } from "./formulas.js";
import { latexTable } from "./latex.js";
import { exploreNetwork } from "./network.js";
import { byId, View } from "./view.js";

function unpack(line) {
  const characters = atob(line);
  const bytes = new Uint8Array(characters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = characters.charCodeAt(i);
  return new Response(new Response(bytes).body.pipeThrough(new DecompressionStream("deflate-raw"))).json();
}

async function copy(page, view) {
  const rows = view.tickedRows();
  if (rows.length === 0) {
    byId("copied").textContent = "Tick some rows first.";
    return;
  }
  const latex = latexTable(page.latex, view, rows);
  byId("latex").value = latex;
  byId("source").hidden = false;
  try {
    await navigator.clipboard.writeText(latex);
    byId("copied").textContent = `Copied ${rows.length} ${rows.length === 1 ? "row" : "rows"}.`;
  } catch {
    byId("source").open = true;
    byId("latex").select();
    byId("copied").textContent = "The browser keeps its clipboard closed; copy the text below.";
  }
}

async function start() {
  const page = JSON.parse(byId("page").textContent);
  const batches = await Promise.all(byId("rows").textContent.split("\n").filter(Boolean).map(unpack));
  const view = new View(page.columns, batches.flat());
  byId("copy").addEventListener("click", () => copy(page, view));
  if (byId("network")) exploreNetwork(view);
  if (page.atlas) exploreFormulas(page, view);
  else if (page.demands) exploreBounds(page.demands, view);
  else view.refresh();
  document.body.classList.add("ready");
}

await start();
