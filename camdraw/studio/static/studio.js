// The page round the form: its tabs, files and downloads.
import { Form } from "./form.js";
import { $, base64Of, make, patch, post, saveAs } from "./tools.js";

const STORE = "camdraw-studio", TABS = ["sheet", "player", "answers"];
const declared = await (await fetch("/api/declarations")).json();
const form = new Form(declared, changed);
let tab = "sheet", busy = false, again = false, replaced = null;

const options = () => ({ view: $("view").value, at: $("at").value, mono: $("mono").checked });
const stem = () => (form.work.keys.title ?? "").replace(/[^\p{L}\p{M}\p{N}]+/gu, "-").replace(/^-|-$/g, "").slice(0, 60) || "cam";

function say(message) {
  $("message").textContent = message ?? "";
  $("message").hidden = !message;
}

function remember() {
  // An upload may be too large for the browser to keep; the rest is then kept without it.
  for (const files of [form.problem().files, {}]) {
    try {
      return localStorage.setItem(STORE, JSON.stringify({ ...form.work, files }));
    } catch {
      continue;
    }
  }
}

function remembered() {
  try {
    const work = JSON.parse(localStorage.getItem(STORE));
    return work.keys && work.motion && work.files && work;
  } catch {
    return null;
  }
}

function changed() {
  remember();
  refresh();
}

// One request at a time: edits made meanwhile are drawn together, as soon as it is back.
async function refresh() {
  if (busy) return void (again = true);
  busy = true;
  document.body.ariaBusy = true;
  const shown = tab, reply = await post(shown, { ...form.problem(), options: options() });
  if (!again) {
    say(form.blame(reply) ? null : reply.error);
    document.body.classList.toggle("stale", Boolean(reply.error));
  }
  if (!reply.error) {
    SHOW[shown](reply);
    $("warnings").replaceChildren(...(reply.warnings ?? []).map((warning) => make("li", {}, warning)));
  }
  busy = false;
  if (again) {
    again = false;
    refresh();
  } else document.body.ariaBusy = false;
}

const SHOW = {
  // Parsed as XML, in which the server has escaped all of the user's text.
  sheet({ svg }) {
    const drawn = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
    if ($("drawing").firstChild) patch($("drawing").firstChild, drawn);
    else $("drawing").append(drawn);
  },
  player({ html }) {
    $("player").firstChild.srcdoc = html;
  },
  answers({ tables, notes }) {
    const cell = (text, row, column, headed) =>
      headed && !row ? make("th", { scope: "col" }, text) : column ? make("td", {}, text) : make("th", { scope: "row" }, text);
    const sections = tables.map(({ title, rows, headed }) => make("section", {}, make("h2", {}, title),
      make("table", {}, ...rows.map((cells, row) => make("tr", {}, ...cells.map((text, column) => cell(text, row, column, headed)))))));
    if (notes.length) sections.splice(-1, 0, make("section", {}, make("h2", {}, "Notes"), ...notes.map((note) => make("p", {}, note))));
    $("answers").replaceChildren(...sections);
  },
};

function choose(name) {
  tab = name;
  for (const each of TABS) {
    $(each).hidden = each !== name;
    $(`tab-${each}`).ariaSelected = each === name;
  }
  $("sheet-tools").hidden = name !== "sheet";
  $("at").hidden = $("view").value !== "linkage";
  if (name !== "player") $("player").firstChild.removeAttribute("srcdoc");
  if (form.work) refresh();
}

// Opening something else keeps the work in hand a click away.
async function replace(work) {
  const before = form.work, failure = await form.show(structuredClone(work));
  if (failure) return say(failure);
  replaced = before;
  $("undo").hidden = false;
}

async function download(button) {
  const asked = Object.fromEntries([...$("export-options").querySelectorAll("input")].map((input) => [input.name, input.value.trim()]));
  const name = button.dataset.file;
  button.disabled = true;
  $("download-status").textContent = /gif|mp4/.test(name) ? "Filming. This takes up to a minute…" : "Preparing…";
  const { blob, error } = await post(`download/${name}`, { ...form.problem(), options: { ...options(), ...asked } });
  if (blob) saveAs(blob, `${stem()}-${name}`);
  $("download-status").textContent = error ?? `Saved ${stem()}-${name}`;
  $("download-status").className = error ? "fault" : "";
  button.disabled = false;
}

function zoom({ clientX, clientY }) {
  const picture = $("drawing"), pane = $("sheet"), before = picture.getBoundingClientRect();
  const [x, y] = [(clientX - before.x) / before.width, (clientY - before.y) / before.height];
  picture.classList.toggle("zoomed");
  pane.scrollTo(x * picture.clientWidth - pane.clientWidth / 2, y * picture.clientHeight - pane.clientHeight / 2);
}

$("examples").append(...declared.examples.map((example, index) => make("option", { value: index }, example.keys.title)));
$("view").append(...declared.views.map((view) => make("option", { value: view }, view[0].toUpperCase() + view.slice(1))));
$("examples").onchange = ({ target }) => {
  replace(declared.examples[target.value]);
  target.value = "";
};
$("open").onclick = () => $("opened").click();
$("opened").onchange = async ({ target }) => {
  const [file] = target.files, reply = await post("open", { name: file.name, data: await base64Of(file.slice(0, 1e6)) });
  target.value = "";
  if (reply.error) say(reply.error);
  else replace(reply);
};
$("save").onclick = async () => {
  const { text, error } = await post("save", { keys: form.problem().keys });
  if (error) say(error);
  else saveAs(new Blob([text], { type: "application/toml" }), `${stem()}.toml`);
};
$("undo").onclick = () => {
  form.show(replaced);
  $("undo").hidden = true;
};
$("download").onclick = () => $("downloads").showModal();
for (const button of $("downloads").querySelectorAll("[data-file]")) button.onclick = () => download(button);
for (const name of TABS) $(`tab-${name}`).onclick = () => choose(name);
for (const id of ["view", "at", "mono"]) $(id).oninput = () => choose("sheet");
$("drawing").onclick = zoom;

choose("sheet");
const kept = remembered(), failure = kept && await form.show(kept);
if (!kept || failure) await form.show(structuredClone(declared.examples[0]));
