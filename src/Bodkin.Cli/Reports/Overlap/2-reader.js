// Two documents side by side. Passages may overlap, so a text is cut wherever one starts or ends.
const sides = ["a", "b"];
const reader = { pair: null, chosen: -1, marks: { a: [], b: [] } };

function markUp(side) {
  const { text, given } = data.documents[reader.pair[side]];
  const spans = [
    ...reader.pair.passages.map((passage, index) => ({ start: passage[side][0], end: passage[side][1], index })),
    ...given.map(([start, end]) => ({ start, end })),
  ].sort((x, y) => x.start - y.start || y.end - x.end);
  const cuts = [...new Set([0, text.length, ...spans.flatMap(({ start, end }) => [start, end])])].sort((x, y) => x - y);
  const content = document.createDocumentFragment();
  let open = [];
  let next = 0;
  for (let cut = 0; cut + 1 < cuts.length; cut++) {
    const start = cuts[cut];
    const piece = text.slice(start, cuts[cut + 1]);
    open = open.filter(({ end }) => end > start);
    while (spans[next]?.start === start) open.push(spans[next++]);
    const passages = open.map(({ index }) => index).filter((index) => index !== undefined);
    if (passages.length > 0) {
      content.append(createMark(side, piece, passages));
    } else {
      content.append(open.length > 0 ? el("span", { class: "given", title: "From the template" }, piece) : piece);
    }
  }
  return content;
}

function createMark(side, piece, passages) {
  // Text with several twins leads to each in turn.
  const onclick = () => choosePassage(passages[(passages.indexOf(reader.chosen) + 1) % passages.length], side);
  const node = el("mark", { onclick }, piece);
  reader.marks[side].push({ node, passages });
  return node;
}

function choosePassage(index, clickedSide) {
  const { passages } = reader.pair;
  reader.chosen = (index + passages.length) % passages.length;
  const passage = passages[reader.chosen];
  for (const side of sides) {
    reader.marks[side].forEach(({ node, passages }) => node.classList.toggle("chosen", passages.includes(reader.chosen)));
    const pane = byId(`text-${side}`);
    if (side !== clickedSide) pane.scrollTop = pane.querySelector(".chosen").offsetTop - pane.clientHeight / 4;
  }
  const [left, right] = sides.map((side) => `${data.documents[reader.pair[side]].part} ${passage[side][2]}`);
  byId("status").textContent =
    `Passage ${reader.chosen + 1} of ${passages.length}: ${counted(passage.words, "word")}, at ${left} and ${right}`;
}

function showPair(pair) {
  Object.assign(reader, { pair, marks: { a: [], b: [] } });
  for (const [side, share] of [["a", pair.shareOfA], ["b", pair.shareOfB]]) {
    byId(`title-${side}`).replaceChildren(
      el("bdi", {}, data.documents[pair[side]].name), el("span", { class: "faint" }, ` · ${percent(share)} shared`));
    byId(`text-${side}`).replaceChildren(pair.passages ? markUp(side) : "");
  }
  byId("previous").disabled = byId("next").disabled = !(pair.passages?.length > 1);
  if (pair.passages) {
    choosePassage(0);
  } else {
    byId("status").textContent = "The page has no room for these texts. Run bodkin overlap on just these two, or use --passages.";
  }
}

function step(passages) {
  choosePassage(reader.chosen + passages);
  byId("reader").scrollIntoView({ block: "nearest" });
}

byId("previous").addEventListener("click", () => step(-1));
byId("next").addEventListener("click", () => step(1));
