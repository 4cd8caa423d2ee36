const markClasses = { "=": "equal", x: "unequal", "~": "known" };
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

// The text, with the pattern under it.
function createStrip() {
  const column = (place, width = 1) => ({ "grid-column": `${place + 1} / span ${width}` });
  const cells = data.text.map((glyph, place) => el("span", { style: column(place) }, glyph));
  const moving = el("div", { style: { display: "contents" } });
  const node = el("div", { class: "scroller" }, el("div", { class: "strip" },
    data.text.map((_, place) => el("span", { class: "place", style: column(place) }, place)), cells, moving));

  function show({ start, marks, pattern, cursor, bracket }, hits) {
    const classes = (row, place) =>
      ["cell", row, markClasses[marks[place - start]], place === cursor && row === "in-text" && "cursor"]
        .filter(Boolean).join(" ");
    cells.forEach((cell, place) => cell.className = classes("in-text", place));
    hits.forEach((hit) => cells.slice(hit.index, hit.index + hit.length).forEach((cell) => cell.classList.add("hit")));
    moving.replaceChildren(...[...marks].map((_, i) =>
      el("span", { class: classes("in-pattern", start + i), style: column(start + i) }, data.patterns[pattern][i])));
    if (bracket) {
      moving.append(el("span", { class: "bracket", style: column(bracket.from, bracket.to - bracket.from) }, bracket.label));
    }
    reveal(node, cells[cursor ?? start]);
  }

  return { node, show };
}

// One side of the race: its score, and its card.
function createLane(name, side, onChange) {
  const choice = el("select", { "aria-label": `Algorithm ${side + 1}`, onchange: () => { load(); onChange(); } },
    data.algorithms.map((each) => el("option", { value: each.name, selected: each.name === name }, each.title)));
  const [title, counts, progress] = [el("b"), el("span", { class: "counts" }), el("i")];
  const [idea, note, shelf] = [el("p", { class: "idea faint" }), el("p", { class: "note scroller" }), el("div")];
  const strip = createStrip();
  const score = el("div", { class: "score" }, title, counts, el("span", { class: "bar" }, progress));
  const card = el("section", { class: "card lane" }, choice, idea, strip.node, note, shelf);
  let algorithm, figures;

  function load() {
    algorithm = data.algorithms[choice.selectedIndex];
    figures = algorithm.trie ? [trieFigure(algorithm.trie, algorithm.tables[0].title)] : algorithm.tables.map(tableFigure);
    title.textContent = algorithm.title;
    idea.textContent = algorithm.idea;
    shelf.replaceChildren(...figures.map((figure) => figure.node));
  }

  const length = () => algorithm.steps.length - 1;

  function show(time, longest, isPlaying) {
    const step = algorithm.steps[Math.min(time, length())];
    const isDone = time >= length();
    strip.show(step, algorithm.hits.slice(0, step.hits));
    figures.forEach((figure) => figure.show(step));
    const sentences = [step.action, ...step.outcomes, ...(isDone ? [`Finished in ${counted(length(), "step")}.`] : [])];
    note.setAttribute("aria-live", isPlaying ? "off" : "polite");
    note.replaceChildren(...sentences.map((sentence) => el("span", {}, sentence)));
    counts.textContent =
      `${counted(step.comparisons, "comparison")}, ${counted(step.lookups, "lookup")}, ${counted(step.hits, "hit")}`;
    progress.style.width = `${100 * Math.min(time, length()) / Math.max(longest, 1)}%`;
    score.classList.toggle("done", isDone);
  }

  load();
  return { score, card, length, show, name: () => algorithm.name };
}

