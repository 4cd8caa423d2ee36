// Both lanes follow one clock, and take a step at each tick.
const lanes = data.racers.map((name, side) => createLane(name, side, () => goTo(time)));
const lastTime = () => Math.max(...lanes.map((lane) => lane.length()));
let time = 0;
let timer = null;

const summaryRows = data.algorithms.map(({ title, steps, preprocessing }) => {
  const { hits, comparisons, lookups } = steps.at(-1);
  return el("tr", {}, [title, hits, comparisons, lookups, preprocessing].map((value) => el("td", {}, value)));
});

function draw() {
  lanes.forEach((lane) => lane.show(time, lastTime(), timer !== null));
  Object.assign(byId("scrub"), { max: lastTime(), value: time });
  byId("clock").textContent = `Step ${time} of ${lastTime()}`;
  byId("play").textContent = timer === null ? "Play" : "Pause";
  summaryRows.forEach((row, i) => row.classList.toggle("racing", lanes.some((lane) => lane.name() === data.algorithms[i].name)));
}

function goTo(target, keepsPlaying = false) {
  clearTimeout(timer);
  time = Math.max(0, Math.min(target, lastTime()));
  timer = keepsPlaying && time < lastTime() ? setTimeout(() => goTo(time + 1, true), 1000 / byId("speed").value) : null;
  draw();
}

const actions = {
  first: () => goTo(0),
  back: () => goTo(time - 1),
  play: () => timer === null ? goTo(time < lastTime() ? time + 1 : 0, true) : goTo(time),
  next: () => goTo(time + 1),
  last: () => goTo(lastTime()),
};
const keys = { Home: "first", ArrowLeft: "back", " ": "play", ArrowRight: "next", End: "last" };

Object.entries(actions).forEach(([id, action]) => byId(id).addEventListener("click", (event) => {
  action();
  // After a click with the mouse, Space should play, not press that button again.
  if (event.detail > 0) byId("play").focus({ preventScroll: true });
}));
byId("scrub").addEventListener("input", (event) => goTo(event.target.valueAsNumber));
document.addEventListener("keydown", (event) => {
  const isTaken = event.key === " " && event.target.matches("button, select");
  if (Object.hasOwn(keys, event.key) && !isTaken && !event.altKey && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    actions[keys[event.key]]();
  }
});

fill(byId("patterns"), {}, data.patterns.map((pattern, i) => [i > 0 && " ", el("code", {}, pattern.join(""))]));
byId("scores").append(...lanes.map((lane) => lane.score));
byId("lanes").append(...lanes.map((lane) => lane.card));
byId("summary").tBodies[0].append(...summaryRows);
draw();
