// The ranked list and the heat map. Both choose the pair that the reader shows.
const choosers = [];

function choosePair(pair) {
  choosers.forEach((chooser) => chooser.node.setAttribute("aria-current", chooser.pair === pair));
  showPair(pair);
}

function chooser(pair, tag, attributes, ...children) {
  const onclick = () => {
    choosePair(pair);
    byId("reader").scrollIntoView({ block: "nearest" });
  };
  const node = el(tag, { ...attributes, onclick }, children);
  choosers.push({ node, pair });
  return node;
}

const shareCell = (number, share) => el("td", { class: "document" },
  el("div", { class: "share" }, el("bdi", {}, shortName(number)), el("span", { class: "number" }, percent(share))),
  el("div", { class: "bar" }, el("i", { style: { width: `${100 * share}%` } })));

const pairRow = (pair) => chooser(pair, "tr", { tabindex: 0, onkeydown: (event) => event.key === "Enter" && event.target.click() },
  el("td", { class: "faint" }, pair.rank),
  shareCell(pair.a, pair.shareOfA),
  shareCell(pair.b, pair.shareOfB),
  el("td", { class: "number" }, pair.passageCount));

function heatCell(row, column, pair) {
  if (!pair) return el("td", { class: row === column && "self" });
  const share = pair.a === row ? pair.shareOfA : pair.shareOfB;
  const title = `${percent(share)} of ${shortName(row)} is in ${shortName(column)}`;
  return el("td", {}, chooser(pair, "button", { type: "button", title, style: { "--heat": `${10 + 90 * share}%` } }));
}

function drawHeatMap() {
  const numbers = [...data.documents.keys()].slice(0, data.mostInHeatMap);
  const pairs = new Map(data.pairs.flatMap((pair) => [[`${pair.a} ${pair.b}`, pair], [`${pair.b} ${pair.a}`, pair]]));
  const which = numbers.length < data.documents.length ? `, for the first ${numbers.length}` : "";
  byId("heat-caption").textContent = `How much of a row is in a column${which}.`;
  fill(byId("heat-map"), { style: { "--cell": `${Math.min(Math.max(Math.floor(250 / numbers.length) - 2, 13), 40)}px` } }, [
    el("tr", {}, el("th"), numbers.map((column) => el("th", { scope: "col", title: shortName(column) }, column + 1))),
    numbers.map((row) => el("tr", {},
      el("th", { scope: "row", title: shortName(row) }, `${row + 1}. `, el("bdi", {}, shortName(row))),
      numbers.map((column) => heatCell(row, column, pairs.get(`${row} ${column}`))))),
  ]);
}

const shown = data.pairs.length < data.pairCount ? ` This page has ${data.pairs.length.toLocaleString("en")} of them.` : "";
byId("summary").textContent = `${counted(data.compared, "document")} compared. `
  + `${data.pairCount > 0 ? counted(data.pairCount, "pair") : "No pair"} with passages of ${data.minWords} or more words.${shown}`;
fill(byId("notes"), {}, data.notes.map((note) => el("li", {}, `Note: ${note}.`)));
if (data.pairs.length > 0) {
  byId("results").hidden = false;
  fill(byId("pairs"), {}, data.pairs.map(pairRow));
  drawHeatMap();
  choosePair(data.pairs[0]);
}
