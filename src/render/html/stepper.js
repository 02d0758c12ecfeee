
// The stepper: it shows one frame of the film, and keys and buttons choose which.

const byId = (id) => document.getElementById(id);
const root = document.documentElement;
const film = JSON.parse(byId("film").textContent);
const source = byId("source");
const lines = [...source.querySelectorAll("code")].map((code) => ({ code, text: code.textContent }));
const lastFrame = film.frames.length - 1;
/** How many lines of one expression are marked, and how many of what a form has printed are shown. */
const [MARKED_LINES, PRINTED_LINES] = [200, 4];

let current = 0;
let markedLines = [];

/** The latest step that the dialect at `index` has taken in a frame's form, if any. */
function stepOf(index, frame) {
  const [lane, step] = [film.lanes[index], film.frames[frame]?.steps[index]];
  return step == null ? undefined : lane.steps[step - lane.first];
}

function show(frame) {
  current = Math.max(0, Math.min(frame, lastFrame));
  const views = film.lanes.map((lane, index) => {
    const step = stepOf(index, current);
    const isWaiting = !step || (step === stepOf(index, current - 1) && !(step.end && isFormOver()));
    return { lane, index, step, isWaiting };
  });
  const shown = views.filter((view) => view.lane.shown);
  byId("slider").value = current + 1;
  byId("position").value = `step ${current + 1} of ${lastFrame + 1}`;
  for (const id of ["first", "back"]) byId(id).ariaDisabled = current === 0;
  for (const id of ["last", "forward"]) byId(id).ariaDisabled = current === lastFrame;
  showCaption();
  markSource(shown.filter((view) => !view.isWaiting));
  const panes = shown.map(drawPane);
  byId("panes").replaceChildren(...panes.map(({ pane }) => pane));
  panes.forEach(({ environment, arrows }) => drawArrows(environment, arrows));
}

function isFormOver() {
  return film.frames[current + 1]?.form !== film.frames[current].form && film.lanes.every((_, index) => stepOf(index, current)?.end);
}

function showCaption() {
  const form = film.forms[film.frames[current].form];
  const partings = film.partings.filter((parting) => parting.frame === current);
  const parting = partings.find(({ pair }) => pair.every((index) => film.lanes[index].shown)) ?? partings[0];
  const caption = byId("caption");
  caption.classList.toggle("parting", Boolean(parting));
  if (parting) {
    const names = parting.pair.map((index) => film.lanes[index].name).join(" and ");
    caption.replaceChildren(element("strong", "", `≠ ${names} part here: ${parting.summary}. `), parting.rule ?? "");
  } else if (isFormOver()) {
    const verdict = film.lanes.length === 1 ? "" : form.agrees ? ", and the results agree" : ", and the results differ (≠)";
    caption.textContent = `The form on ${form.line} is over${verdict}.`;
  } else {
    caption.textContent = `Running the form on ${form.line}.`;
  }
}

function drawPane({ lane, index, step, isWaiting }) {
  // A line must not break inside the likes of #<procedure f>.
  const words = (step?.says ?? "").split(/(#<[^>]*>)/).map((text, index) => (index % 2 ? element("span", "", text) : text));
  const says = element("p", `says ${step?.end ?? ""}`, step?.end === "result" ? "⇒ " : "", ...words);
  const aside = isWaiting && !step?.end ? ["waits"] : [step?.binding, step?.depth && `depth ${step.depth}`];
  says.append(element("small", "", aside.filter(Boolean).join(" · ")));
  const environment = element("div", "environment");
  const sketch = film.sketches[(step ?? stepBefore(index))?.sketch];
  const arrows = sketch ? drawEnvironment(environment, sketch, film.slots, isWaiting ? undefined : step.focus) : [];
  const heading = element("h3", "", `${lane.name} `, element("small", "", lane.about));
  const pane = element("div", `pane hue${lane.hue}`, heading, expression(step?.at), says, environment);
  pane.classList.toggle("waiting", isWaiting);
  const printed = printedBy(index);
  if (printed) pane.append(element("samp", "printed", element("small", "", "printed\n"), printed));
  return { pane, environment, arrows };
}

/** The end of the form before, for a dialect that has yet to take a step in this one. */
function stepBefore(index) {
  return stepOf(index, startOfForm(current) - 1);
}

function startOfForm(frame) {
  return film.frames.findIndex(({ form }) => form === film.frames[frame].form);
}

/** The last few lines that a dialect has printed in the current form. */
function printedBy(index) {
  const steps = new Set();
  for (let frame = startOfForm(current); frame <= current; frame++) steps.add(stepOf(index, frame));
  const text = [...steps].map((step) => step?.prints ?? "").join("");
  return [...text.trimEnd().split("\n").slice(-PRINTED_LINES).join("\n")].slice(-200).join("");
}

/** The first line of the expression at a place, with a little of the text around it. */
function expression(at) {
  if (!at) return element("code", "expression");
  const [[line, start], [lastLine, end]] = at;
  const { text } = lines[line];
  const stop = lastLine === line ? end : text.length;
  const before = [...text.slice(0, start).trimStart()];
  const lead = before.length > 12 ? `…${before.slice(-12).join("").replace(/^\S*/, "")}` : before.join("");
  return element("code", "expression", lead, element("mark", "", text.slice(start, stop)), lastLine === line ? text.slice(stop) : " …");
}

/** Marks where the dialects are and the bindings that they reach, naming them where they differ. */
function markSource(views) {
  const marks = [...marksOf(views, "at", "here"), ...marksOf(views, "bound", "binding")];
  const form = film.forms[film.frames[current].form].at;
  for (const { code, text } of markedLines) {
    code.textContent = text;
    code.parentNode.replaceChildren(code);
    code.parentNode.className = "";
  }
  const running = linesOf(form);
  const touched = new Set([...running, ...marks.flatMap((mark) => linesOf(mark.at))]);
  markedLines = [...touched].map((line) => lines[line]);
  running.forEach((line) => (lines[line].code.parentNode.className = "running"));
  touched.forEach((line) => markLine(line, marks));
  reveal([...marks.map((mark) => mark.at), form].filter(Boolean).map((at) => lines[at[0][0]].code.parentNode));
}

function marksOf(views, field, word) {
  const groups = new Map();
  for (const { lane, step } of views.filter((view) => view.step[field])) {
    const key = step[field].join();
    groups.set(key, { at: step[field], lanes: [...(groups.get(key)?.lanes ?? []), lane] });
  }
  return [...groups.values()].map(({ at, lanes }) => {
    const isCommon = lanes.length === views.length;
    const hue = isCommon ? "" : `hue${lanes[0].hue}`;
    const style = field === "bound" ? "bound" : isCommon ? "current" : "own";
    const tag = isCommon ? "" : `◂ ${word}: ${lanes.map((lane) => lane.name).join(", ")}`;
    return { at, hue, style, tag };
  });
}

function linesOf(at) {
  if (!at) return [];
  return Array.from({ length: Math.min(at[1][0] - at[0][0] + 1, MARKED_LINES) }, (_, index) => at[0][0] + index);
}

function markLine(line, marks) {
  const { code, text } = lines[line];
  const spans = marks
    .filter(({ at }) => at[0][0] <= line && line <= at[1][0])
    .map((mark) => {
      const [[first, start], [last, end]] = mark.at;
      return { mark, start: first === line ? start : Math.max(0, text.search(/\S/)), end: last === line ? end : text.length };
    })
    .sort((a, b) => a.end - a.start - (b.end - b.start));
  const cuts = [...new Set([0, text.length, ...spans.flatMap(({ start, end }) => [start, end])])].sort((a, b) => a - b);
  const parts = cuts.slice(1).map((end, index) => {
    const [start, part] = [cuts[index], text.slice(cuts[index], end)];
    const innermost = spans.find((span) => span.start <= start && end <= span.end)?.mark;
    return innermost ? element("mark", `${innermost.style} ${innermost.hue}`, part) : part;
  });
  code.replaceChildren(...parts);
  code.after(...marks.filter(({ at, tag }) => tag && at[0][0] === line).map(({ hue, tag }) => element("span", `tag ${hue}`, tag)));
}

/** Scrolls the source as little as shows the first of `rows`, and as many of the others as fit. */
function reveal(rows) {
  const room = source.clientHeight - 16;
  let [top, bottom] = [Infinity, -Infinity];
  for (const row of rows) {
    const target = row.offsetHeight > room / 2 ? (row.querySelector("mark") ?? row) : row;
    const rowTop = row.offsetTop + (target === row ? 0 : target.offsetTop);
    const wider = [Math.min(top, rowTop), Math.max(bottom, rowTop + target.offsetHeight)];
    if (top === Infinity || wider[1] - wider[0] <= room) [top, bottom] = wider;
  }
  if (top < source.scrollTop || bottom > source.scrollTop + source.clientHeight) {
    source.scrollTop = top - Math.max(8, (source.clientHeight - (bottom - top)) / 2);
  }
}

function showParting(frame, pair) {
  for (const index of pair) film.lanes[index].shown = choices[index].checked = true;
  show(frame);
}

function switchTheme() {
  const isDark = root.dataset.theme ? root.dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  root.dataset.theme = isDark ? "light" : "dark";
}

const moves = {
  first: () => show(0),
  back: () => show(current - 1),
  forward: () => show(current + 1),
  last: () => show(lastFrame),
  previousForm: () => show(startOfForm(Math.max(0, current - 1))),
  nextForm: () => {
    const next = film.frames.findIndex(({ form }) => form > film.frames[current].form);
    show(next < 0 ? lastFrame : next);
  },
  parting: () => {
    const partings = [...film.partings].sort((a, b) => a.frame - b.frame);
    const next = partings.find(({ frame }) => frame > current) ?? partings[0];
    if (next) showParting(next.frame, next.pair);
  },
};
const KEYS = { ArrowLeft: "back", ArrowRight: "forward", Home: "first", End: "last", p: "previousForm", n: "nextForm", d: "parting" };
const choices = [...document.querySelectorAll("#choice input")];

function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const key = event.key.length === 1 ? event.key.toLowerCase() : event.key;
  if (key === "t") return switchTheme();
  if (lastFrame < 0 || !Object.hasOwn(KEYS, key)) return;
  const { top, bottom } = byId("run").getBoundingClientRect();
  const isInView = top < innerHeight / 2 && bottom > 0;
  // Elsewhere on the page these two still scroll.
  if (!isInView && (key === "Home" || key === "End")) return;
  event.preventDefault();
  moves[KEYS[key]]();
  if (!isInView) byId("run").scrollIntoView();
}

function play() {
  root.classList.add("playing");
  for (const button of byId("controls").querySelectorAll("button")) button.onclick = moves[button.id];
  byId("parting").hidden = film.partings.length === 0;
  byId("slider").oninput = (event) => show(event.target.valueAsNumber - 1);
  // A phone has room for two panes side by side.
  const [isPhone, pair] = [matchMedia("(max-width: 40rem)").matches, film.partings[0]?.pair ?? [0, 1]];
  choices.forEach((choice, index) => {
    if (isPhone) film.lanes[index].shown = pair.includes(index);
    choice.checked = film.lanes[index].shown;
    choice.onchange = () => {
      film.lanes[index].shown = choice.checked;
      show(current);
    };
  });
  for (const button of document.querySelectorAll("[data-frame]")) {
    button.onclick = () => {
      showParting(Number(button.dataset.frame), button.dataset.pair.split(" ").map(Number));
      byId("forward").focus({ preventScroll: true });
      byId("run").scrollIntoView();
    };
  }
  addEventListener("resize", () => show(current));
  show(film.partings[0]?.frame ?? 0);
}

root.classList.add("live");
byId("theme").onclick = switchTheme;
addEventListener("keydown", onKey);
if (lastFrame >= 0) play();
