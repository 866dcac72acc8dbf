// Outlines, in the picture of a network, the nodes of the row that is picked.
import { byId } from "./view.js";

export function exploreNetwork(view) {
  const nodes = [...byId("network").querySelectorAll("[data-node]")];
  const withRole = (role) => nodes.filter((node) => node.classList.contains(role)).map((node) => Number(node.dataset.node));
  const bottleneck = { inner: withRole("inner"), outer: withRole("outer"), caption: byId("shown").textContent };
  view.pickLabel = "show";
  view.onPick = (row) => {
    const { inner, outer, caption } = row?.nodes ?? bottleneck;
    const roles = new Map([...outer.map((node) => [node, "outer"]), ...inner.map((node) => [node, "inner"])]);
    for (const node of nodes) node.setAttribute("class", roles.get(Number(node.dataset.node)) ?? "");
    byId("shown").textContent = caption;
  };
}
