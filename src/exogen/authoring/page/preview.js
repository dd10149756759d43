"use strict";
const part = (id) => document.getElementById(id);
let lang = part("lang").dataset.asked;
let shownStamp = null;
let latestDraw = 0;

const query = (more) =>
  new URLSearchParams({ seed: Math.trunc(part("seed").value), ...(lang && { lang }), ...more });

async function ask(path, more, options) {
  return (await fetch(`${path}?${query(more)}`, options)).json();
}

function list(id, lines) {
  const item = (line) => Object.assign(document.createElement("li"), { textContent: line });
  part(id).replaceChildren(...lines.map(item));
}

function typedSoFar() {
  const boxes = [...part("answers").querySelectorAll("input")];
  return Object.fromEntries(boxes.map((box) => [box.name, box.value]));
}

async function judge(form) {
  const box = form.querySelector("input");
  const typed = box.value;
  const body = new URLSearchParams(typedSoFar());
  const verdict = await ask("verdict", { column: box.name }, { method: "POST", body });
  if (verdict.faults || typed !== box.value) return;
  const said = [verdict.label, verdict.reading && `[${verdict.reading}]`, verdict.message];
  const output = form.querySelector("output");
  output.className = verdict.status;
  output.textContent = verdict.status === "blank" ? "" : said.filter(Boolean).join(" ");
}

function answerForm(answer, typed) {
  const form = part("answer").content.firstElementChild.cloneNode(true);
  form.querySelector("code").textContent = answer.column;
  form.querySelector(".key").innerHTML = answer.html;
  Object.assign(form.querySelector("input"), { name: answer.column, value: typed ?? "" });
  form.addEventListener("input", () => judge(form));
  form.addEventListener("submit", (event) => event.preventDefault());
  return form;
}

// A browser may end a line between a bracket and the formula that it opens.
function keepWithBracket(formula) {
  const before = formula.previousSibling;
  if (!before?.nodeValue?.endsWith("(")) return;
  const pair = Object.assign(document.createElement("span"), { className: "unbroken" });
  formula.before(pair);
  pair.append(before.splitText(before.length - 1), formula);
}

async function draw() {
  const mine = ++latestDraw;
  const page = await ask("page");
  if (mine !== latestDraw) return;
  shownStamp = page.stamp;
  list("faults", page.faults);
  if (page.faults.length) return; // the last good page stays, dimmed
  list("warnings", page.warnings);
  part("lang").value = page.lang;
  for (const id of ["sheet", "solution"]) {
    part(id).innerHTML = page[id];
    part(id).querySelectorAll("p > math").forEach(keepWithBracket);
    part(`${id}-pdf`).href = `${id}.pdf?${query()}`;
  }
  const typed = typedSoFar();
  const forms = page.answers.map((answer) => answerForm(answer, typed[answer.column]));
  part("answers").replaceChildren(...forms);
  forms.filter((form) => form.querySelector("input").value).forEach(judge);
}

async function watch() {
  try {
    const { stamp } = await ask("stamp");
    if (stamp !== shownStamp) await draw();
  } catch {
    shownStamp = null;
    list("faults", [part("faults").dataset.stopped]);
  }
  setTimeout(watch, 500);
}

part("another").addEventListener("click", () => {
  part("seed").value = Number(part("seed").value) + 1;
  draw();
});
part("seed").addEventListener("change", draw);
part("lang").addEventListener("change", () => {
  lang = part("lang").value;
  draw();
});
watch();
