// The report's script: a list of findings, and the path of the chosen one.
//
// Only the rows in view and one path are ever in the document, so the page is
// as quick with thousands of findings as with ten. Text from the report reaches
// the document through `element` alone, as text nodes.
"use strict";

const LEVELS = {
  definite: "Unwritten on every path to the read",
  maybe: "Unwritten on a path that could not be ruled out",
  unproven: "Rests on something that programs usually rule out",
};
const ROW_HEIGHT = 56;
const CONTEXT = 3; // lines shown around a step
const SHORT_GAP = 6; // lines between two excerpts that are shown, not folded
const MAX_INDENT = 6;

const byId = (id) => document.getElementById(id);
const report = JSON.parse(byId("data").textContent);

function toStep([file, line, column, start, end, depth, func, message], index) {
  return {
    file: report.files[file],
    line, column, start, end, depth, func, message, index,
  };
}

const findings = report.findings.map(({ id, level, kind, group, steps }) => {
  const path = steps.map(toStep);
  return { id, level, kind, group, path, read: path[path.length - 1] };
});

const state = { shown: findings, finding: undefined, step: 0 };

// Text

// Controls and the marks that reorder text would hide what the code says.
const UNSEEN = /[\0-\x08\n-\x1f\x7f-\x9f\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/g;

function visible(text) {
  return text.replace(UNSEEN, (character) => {
    const code = character.charCodeAt(0).toString(16).toUpperCase();
    return `<U+${code.padStart(4, "0")}>`;
  });
}

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  for (const child of children)
    node.append(typeof child === "string" ? visible(child) : child);
  return node;
}

function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

// A message, with what it quotes set as code.
function prose(message) {
  return message
    .split(/\B'([^']+)'\B/)
    .map((part, i) => (i % 2 ? element("code", "", part) : part));
}

function placeOf({ file, line, column }) {
  return [file.path, line, line && column].filter(Boolean).join(":");
}

// Findings that one return causes are neighbours in the list.
function groupText({ group: [place, number, size] }) {
  return `${number} of ${size} from the return at ${place}`;
}

function whereabouts({ level, kind, read }, place) {
  const label = element("span", "level", level);
  label.title = report.rule ?? LEVELS[level];
  const inside = read.func ? ` in ${read.func}` : "";
  const sort = report.rule ? "" : element("span", "kind", kind);
  return element("p", "where", label, sort, place + inside);
}

// Source lines

const KEYWORDS = new Set(
  `auto bool break case char const continue default do double else enum extern
  float for goto if inline int long register restrict return short signed sizeof
  static struct switch typedef union unsigned void volatile while`.split(/\s+/));
const LEXEME = /\/\/.*|\/\*.*?(?:\*\/|$)|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|^\s*#\s*\w+|\w+/gs;

function kindOf(lexeme) {
  if (lexeme[0] === "/") return "comment";
  if (/^["'\d]/.test(lexeme)) return "literal";
  return KEYWORDS.has(lexeme) || lexeme.includes("#") ? "keyword" : "";
}

// The class of each character of a line.
function classify(text, inComment, steps) {
  const opening = inComment ? "/*" : "";
  const classes = new Array(opening.length + text.length).fill("");
  for (const { 0: lexeme, index } of (opening + text).matchAll(LEXEME))
    classes.fill(kindOf(lexeme), index, index + lexeme.length);
  classes.splice(0, opening.length);
  for (const { start, end } of steps) classes.fill("token", start, end);
  return classes;
}

function lineView(file, number, steps) {
  const text = file.lines[number];
  const classes = classify(text, file.commented.includes(number), steps);
  const code = element("span", "text");
  for (let start = 0, end = 1; start < text.length; end++) {
    if (classes[end] === classes[start]) continue;
    code.append(element("span", classes[start], text.slice(start, end)));
    start = end;
  }
  const line = element("div", "line", element("span", "number", `${number}`), code);
  line.classList.toggle("visited", steps.length > 0);
  line.classList.toggle("read", steps.includes(state.finding.read));
  return line;
}

// The path

function stepView(step) {
  const view = element("div", "step", element("b", "", `${step.index + 1}`),
    element("span", "", ...prose(step.message)));
  view.id = `step-${step.index}`;
  view.classList.toggle("read", step === state.finding.read);
  view.addEventListener("click", () => goToStep(step.index));
  return view;
}

// Cuts a path into runs that go down the page within one call of a function,
// so that the steps' numbers always rise from top to bottom.
function visitsOf(path) {
  const visits = [];
  for (const step of path) {
    const last = path[step.index - 1];
    const goesOn = last && last.file === step.file && last.func === step.func &&
      last.depth === step.depth && last.line <= step.line;
    if (goesOn) visits[visits.length - 1].push(step);
    else visits.push([step]);
  }
  return visits;
}

// The lines near the steps, in order, as far as the report has them.
function linesToShow(steps) {
  const numbers = [];
  for (const { file, line } of steps) {
    if (!(line in file.lines)) continue;
    const next = numbers.length ? numbers[numbers.length - 1] + 1 : -Infinity;
    const first = line - CONTEXT - next <= SHORT_GAP ? next : line - CONTEXT;
    for (let number = first; number <= line + CONTEXT; number++)
      if (number in file.lines) numbers.push(number);
  }
  return numbers;
}

function listingView(steps) {
  const { file } = steps[0];
  const listing = element("div", "listing");
  linesToShow(steps).forEach((number, i, numbers) => {
    if (i > 0 && number > numbers[i - 1] + 1)
      listing.append(element("div", "line gap", element("span", "number", "\u22ee")));
    const here = steps.filter((step) => step.line === number);
    listing.append(lineView(file, number, here), ...here.map(stepView));
  });
  const unplaced = steps.filter((step) => !(step.line in file.lines));
  listing.prepend(...unplaced.filter((step) => !step.line).map(stepView));
  for (const step of unplaced.filter(({ line }) => line))
    listing.append(
      element("div", "line", element("span", "number", `${step.line}`),
        element("span", "comment", "The source is not available.")),
      stepView(step));
  return listing;
}

function visitView(steps, topDepth) {
  const { file, func, depth } = steps[0];
  const heading = element("h3", "", element("span", "", func && `${func}()`),
    element("span", "where", file.path));
  const panel = element("section", "panel", heading, listingView(steps));
  panel.style.setProperty("--depth", Math.min(depth - topDepth, MAX_INDENT));
  return panel;
}

function showPath() {
  const { finding } = state;
  byId("heading").hidden = !finding;
  if (!finding) {
    byId("path").replaceChildren(element("p", "empty", findings.length
      ? "No finding matches the filters."
      : `No ${report.rule ? "findings" : "reads of uninitialized memory"} to report.`));
    return;
  }
  document.querySelector("main").className = finding.level;
  byId("title").replaceChildren(
    element("h2", "", ...prose(finding.read.message)),
    whereabouts(finding, placeOf(finding.read) +
      (finding.group ? `, ${groupText(finding)}` : "")));
  const topDepth = finding.path.reduce((top, { depth }) => Math.min(top, depth), Infinity);
  byId("path").replaceChildren(
    ...visitsOf(finding.path).map((steps) => visitView(steps, topDepth)));
  byId("path").scrollTop = 0;
  goToStep(0);
}

function goToStep(index) {
  const count = state.finding?.path.length ?? 0;
  if (index < 0 || index >= count) return;
  byId(`step-${state.step}`)?.removeAttribute("aria-current");
  state.step = index;
  byId(`step-${index}`).setAttribute("aria-current", "step");
  byId(`step-${index}`).scrollIntoView({ block: "nearest" });
  byId("position").textContent = `Step ${index + 1} of ${count}`;
  byId("back").disabled = index === 0;
  byId("forward").disabled = index === count - 1;
}

// The list

// A row is narrow, so a long path gives up its first folders.
function shortened(place) {
  const parts = place.split("/");
  return parts.length > 2 ? `\u2026/${parts.slice(-2).join("/")}` : place;
}

function rowView(finding, index) {
  const row = element("div", `row ${finding.level}`,
    element("p", "", ...prose(finding.read.message)),
    whereabouts(finding, shortened(placeOf(finding.read))));
  row.classList.toggle("grouped", Boolean(finding.group));
  row.classList.toggle("continued", finding.group?.[1] < finding.group?.[2]);
  row.id = `row-${index}`;
  row.title = visible(`${finding.read.message}\u2003${placeOf(finding.read)}`);
  row.style.top = `${index * ROW_HEIGHT}px`;
  row.style.height = `${ROW_HEIGHT}px`;
  row.setAttribute("role", "option");
  row.setAttribute("aria-posinset", index + 1);
  row.setAttribute("aria-setsize", state.shown.length);
  row.setAttribute("aria-selected", finding === state.finding);
  row.addEventListener("click", () => pick(finding));
  return row;
}

// A screenful is drawn on each side too, so that scrolling shows no gap.
function showRows() {
  const top = Math.floor(byId("list").scrollTop / ROW_HEIGHT);
  const screenful = Math.ceil(byId("list").clientHeight / ROW_HEIGHT) + 1;
  const first = Math.max(0, top - screenful);
  byId("rows").replaceChildren(...state.shown
    .slice(first, top + 2 * screenful)
    .map((finding, i) => rowView(finding, first + i)));
}

function choose(finding) {
  const list = byId("list");
  const index = state.shown.indexOf(finding);
  const top = index * ROW_HEIGHT;
  state.finding = finding;
  list.scrollTop = Math.min(top, Math.max(list.scrollTop, top + ROW_HEIGHT - list.clientHeight));
  list.setAttribute("aria-activedescendant", finding ? `row-${index}` : "");
  showRows();
  showPath();
}

// Chooses a finding for the user, so that the address now links to it.
function pick(finding) {
  if (!finding) return;
  choose(finding);
  history.replaceState(null, "", `#${finding.id}`);
}

function move(distance) {
  const index = state.shown.indexOf(state.finding) + distance;
  pick(state.shown[Math.max(0, Math.min(index, state.shown.length - 1))]);
}

// Filters

function searchText(finding) {
  const { level, kind, path, read } = finding;
  finding.text ??= [level, kind, placeOf(read), read.file.lines[read.line] ?? "",
    finding.group ? groupText(finding) : "",
    ...path.flatMap((step) => [step.file.path, step.func, step.message])]
    .join("\n").toLowerCase();
  return finding.text;
}

function applyFilters() {
  const words = byId("search").value.toLowerCase().split(/\s+/).filter(Boolean);
  const file = report.files[byId("file").value];
  const levels = [...byId("levels").querySelectorAll(":checked")].map((box) => box.value);
  state.shown = findings.filter((finding) =>
    levels.includes(finding.level) && (!file || finding.read.file === file) &&
    words.every((word) => searchText(finding).includes(word)));
  byId("rows").style.height = `${state.shown.length * ROW_HEIGHT}px`;
  byId("count").textContent =
    `${state.shown.length.toLocaleString("en")} of ${counted(findings.length, "finding")}`;
  choose(state.shown.includes(state.finding) ? state.finding : state.shown[0]);
}

function tally(keyOf) {
  const counts = new Map();
  for (const finding of findings)
    counts.set(keyOf(finding), (counts.get(keyOf(finding)) ?? 0) + 1);
  return counts;
}

function buildFilters(perFile) {
  const perLevel = tally((finding) => finding.level);
  for (const [level, meaning] of Object.entries(LEVELS)) {
    const box = Object.assign(element("input"), { type: "checkbox", value: level, checked: true });
    const count = (perLevel.get(level) ?? 0).toLocaleString("en");
    const label = element("label", level, box, level, element("span", "where", count));
    label.title = report.rule ?? meaning;
    byId("levels").append(label);
  }
  const indexes = new Map(report.files.map((file, index) => [file, index]));
  byId("file").append(new Option("All files", ""));
  for (const [file, count] of perFile)
    byId("file").append(new Option(visible(`${file.path} (${count})`), indexes.get(file)));
}

// The frame

function setTheme(dark) {
  document.documentElement.dataset.theme = dark ? "dark" : "light";
  byId("theme").textContent = dark ? "Light theme" : "Dark theme";
}

const switchTheme = () => setTheme(document.documentElement.dataset.theme !== "dark");

function buildFrame(fileCount) {
  const total = findings.length
    ? `${counted(findings.length, "finding")} in ${counted(fileCount, "file")}`
    : "no findings";
  const summary = visible(report.project ? `${report.project}: ${total}` : total);
  byId("summary").textContent = summary;
  document.title = `${summary} \u2013 unwritten`;
  byId("version").textContent = `unwritten ${report.version}`;
  document.querySelector("nav").hidden = findings.length === 0;
  const [heading, list] = byId("failures").children;
  byId("failures").hidden = report.failures.length === 0;
  heading.textContent = `This report is incomplete: ${counted(report.failures.length, "failure")}`;
  list.append(...report.failures.map((failure) => element("li", "", failure)));
}

const KEYS = new Map([
  [["ArrowDown", "j"], () => move(1)],
  [["ArrowUp", "k"], () => move(-1)],
  [["Home"], () => move(-Infinity)],
  [["End"], () => move(Infinity)],
  [["ArrowRight", "n"], () => goToStep(state.step + 1)],
  [["ArrowLeft", "p"], () => goToStep(state.step - 1)],
  [["/"], () => byId("search").select()],
  [["t"], switchTheme],
].flatMap(([keys, action]) => keys.map((key) => [key, action])));

// Fields keep their own keys, but for those that lead back to the list.
function actionFor({ key, target }) {
  if (target === byId("search") && key.match(/^Arrow(Up|Down)$/)) return KEYS.get(key);
  if (target !== byId("search") && target !== byId("file")) return KEYS.get(key);
  const leaves = key === "Escape" || (key === "Enter" && target === byId("search"));
  return leaves ? () => byId("list").focus() : undefined;
}

function onKey(event) {
  const action = actionFor(event);
  if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  action();
}

function followLink() {
  const linked = findings.find(({ id }) => `#${id}` === location.hash);
  if (!linked) return;
  if (!state.shown.includes(linked)) {
    byId("search").value = byId("file").value = "";
    for (const box of byId("levels").querySelectorAll("input")) box.checked = true;
    applyFilters();
  }
  choose(linked);
}

function start() {
  const darkness = matchMedia("(prefers-color-scheme: dark)");
  setTheme(darkness.matches);
  const perFile = tally((finding) => finding.read.file);
  buildFrame(perFile.size);
  buildFilters(perFile);
  applyFilters();
  followLink();

  darkness.addEventListener("change", () => setTheme(darkness.matches));
  byId("theme").addEventListener("click", switchTheme);
  byId("filters").addEventListener("input", applyFilters);
  byId("list").addEventListener("scroll", showRows);
  byId("back").addEventListener("click", () => goToStep(state.step - 1));
  byId("forward").addEventListener("click", () => goToStep(state.step + 1));
  addEventListener("resize", showRows);
  addEventListener("hashchange", followLink);
  addEventListener("keydown", onKey);
}

start();
