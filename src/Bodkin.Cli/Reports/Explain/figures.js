// A figure draws something that an algorithm prepared. Each gives its node, and a function that shows a step in it.

// Unlike scrollIntoView, this never moves the page itself.
function reveal(scroller, node) {
  if (!node) return;
  const [outer, inner] = [scroller.getBoundingClientRect(), node.getBoundingClientRect()];
  const offset = (from, to, start, end, margin) =>
    from < start + margin || to > end - margin ? (from + to - start - end) / 2 : 0;
  scroller.scrollBy(
    offset(inner.left, inner.right, outer.left, outer.right, 30),
    offset(inner.top, inner.bottom, outer.top, outer.bottom, 24));
}

function tableFigure(table, number) {
  const header = table.header.map((label) => el("th", {}, label));
  const entries = table.entries.map((entry) => entry.map((value) => el("td", {}, value)));
  const rows = table.runsAcross
    ? header.map((label, field) => [label, entries.map((cells) => cells[field])])
    : [header, ...entries];
  const live = el("tr");
  const scroller = el("div", { class: "scroller" },
    el("table", { class: table.runsAcross && "across" },
      el("tbody", {}, rows.map((cells) => el("tr", {}, cells))),
      el("tfoot", {}, live)));

  function show({ entries: used, candidates, liveRow }) {
    entries.forEach((cells, entry) => {
      const isOut = candidates && (entry < candidates.low || entry >= candidates.high);
      cells.forEach((cell) => cell.className = entry === used[number] ? "lit" : isOut ? "out" : "");
    });
    live.replaceChildren(...(liveRow ?? []).map((value) => el("td", {}, value)));
    reveal(scroller, entries[used[number]]?.[0]);
  }

  return { node: el("div", { class: "figure" }, el("h3", {}, table.title), scroller), show };
}

// The root is at the left. Each leaf has a row of its own, and a parent shares that of its first child.
function layOutTrie(nodes, spacing) {
  const places = [];
  let rows = 0;
  (function place(number) {
    places[number] = { x: spacing * (nodes[number].depth + 0.5), y: spacing * (rows + 0.8) };
    const children = [...nodes.keys()].filter((child) => child > 0 && nodes[child].parent === number);
    children.forEach(place);
    if (children.length === 0) rows++;
  })(0);
  return places;
}

function trieFigure(nodes, title) {
  const [spacing, radius, mostBend] = [54, 14, 64];
  const places = layOutTrie(nodes, spacing);

  function arc(from, to) {
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    const bend = Math.min(0.45, mostBend / Math.hypot(dx, dy));
    const via = { x: from.x + dx / 2 - dy * bend, y: from.y + dy / 2 + dx * bend };
    const rim = ({ x, y }) => {
      const share = (radius + 2) / Math.hypot(via.x - x, via.y - y);
      return `${x + (via.x - x) * share} ${y + (via.y - y) * share}`;
    };
    return `M ${rim(from)} Q ${via.x} ${via.y} ${rim(to)}`;
  }

  const edges = nodes.map(({ parent }, i) => i > 0 &&
    svg("line", { class: "edge", x1: places[parent].x, y1: places[parent].y, x2: places[i].x, y2: places[i].y }));
  const links = nodes.map(({ failure }, i) => i > 0 && svg("path", {
    class: failure === 0 ? "link to-root" : "link", d: arc(places[i], places[failure]), "marker-end": "url(#arrow)",
  }));
  const circles = nodes.map((node, i) =>
    svg("g", { class: node.isPattern && "whole", transform: `translate(${places[i].x} ${places[i].y})` },
      svg("circle", { r: radius }),
      svg("text", {}, data.patterns[node.pattern][node.depth - 1])));
  const arrow = svg("marker",
    { id: "arrow", markerUnits: "userSpaceOnUse", markerWidth: 8, markerHeight: 8, refX: 7, refY: 4, orient: "auto" },
    svg("path", { d: "M 0 0 L 8 4 L 0 8 z" }));
  const extent = (axis) => Math.max(...places.map((place) => place[axis])) + spacing * 0.7;
  const scroller = el("div", { class: "scroller" },
    svg("svg", { class: "trie", role: "img", "aria-label": title, width: extent("x"), height: extent("y") },
      arrow, edges, links, circles));

  function show({ entries: [current = 0], failedNode }) {
    circles.forEach((circle, i) => circle.classList.toggle("lit", i === current));
    links.forEach((link, i) => link && link.classList.toggle("taken", i === failedNode));
    reveal(scroller, circles[current]);
  }

  return { node: el("div", { class: "figure" }, el("h3", {}, `${title} dashed; a green ring ends a pattern`), scroller), show };
}

