// Keeps the form, the address and the answer in step. The library computes and words each answer.

/** @typedef {Record<string, string>} Question The keys are the names of the command's flags. */
/** @typedef {{error?: string, command?: string, html?: string, latex?: string, csv?: string, svg?: string}} Reply */

const OPENING = "#field=Q(i)&degree=1";
const INPUTS = ["field", "degree", "order", "order-index", "read-as"];

const element = (/** @type {string} */ id) =>
  /** @type {HTMLElement} */ (document.getElementById(id));
const source = (/** @type {string} */ id) => element(id).textContent ?? "";
const form = /** @type {HTMLFormElement} */ (element("question"));
const control = (/** @type {string} */ name) =>
  /** @type {HTMLInputElement} */ (form.elements.namedItem(name));

const script = URL.createObjectURL(new Blob([source("worker")], { type: "text/javascript" }));
const library = (async () => {
  const zipped = Uint8Array.from(atob(source("library")), (letter) => letter.charCodeAt(0));
  const bytes = new Blob([zipped]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(bytes).arrayBuffer());
})();

/** @type {Worker | undefined} */
let idle;
/** @type {Worker | undefined} */
let busy;
/** @type {Reply} */
let shown = {};

/**
 * A new question ends the work on the old one, whose promise then never settles.
 * @param {Question} question
 * @returns {Promise<Reply>}
 */
async function ask(question) {
  const module = await library;
  busy?.terminate();
  const worker = idle ?? new Worker(script);
  [idle, busy] = [undefined, worker];
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }) => {
      if (busy !== worker) return;
      [idle, busy] = [worker, undefined];
      resolve(data);
    };
    worker.onerror = ({ message }) => busy === worker && reject(new Error(message));
    worker.postMessage({ module, question });
  });
}

/** Shows only the inputs that apply, and gives what they hold. */
function fromForm() {
  const [kind, isUniform] = [control("kind").value, control("command").value === "uniform"];
  /** @type {Question} */
  const question = isUniform ? { command: "uniform" } : {};
  for (const name of INPUTS) {
    const input = control(name);
    const applies = name.startsWith("order") ? name === kind : name === "degree" || !isUniform;
    /** @type {HTMLElement} */ (input.parentElement).hidden = !applies;
    // An order that is left blank must not pass for the maximal one.
    if (applies && (input.value.trim() || name === kind)) question[name] = input.value.trim();
  }
  return kind === "any" ? { ...question, order: "any" } : question;
}

/** A plus sign is a plus, as people type it, unless the address has escaped those. */
function decoded(/** @type {string} */ text) {
  try {
    return decodeURIComponent(/%2B/i.test(location.hash) ? text.replaceAll("+", " ") : text);
  } catch {
    return text;
  }
}

function fromAddress() {
  const pairs = (location.hash || OPENING).slice(1).split("&");
  const given = new Map(
    pairs.map((pair) => [pair.split("=")[0], decoded(pair.replace(/^[^=]*=?/, ""))]),
  );
  const order = given.get("order") ?? "maximal";
  const isWord = ["maximal", "any"].includes(order);
  if (isWord) given.delete("order");
  for (const name of INPUTS) control(name).value = given.get(name) ?? "";
  control("kind").value = given.has("order-index") ? "order-index" : isWord ? order : "order";
  control("command").value = given.get("command") === "uniform" ? "uniform" : "bound";
  // The library refuses what the form has no place for, so that nothing is ignored in silence.
  const others = [...given].filter(
    ([name]) => name === "read-as" || (name && !INPUTS.includes(name)),
  );
  update({ ...Object.fromEntries(others), ...fromForm() });
}

/** @param {Question} question */
function toAddress(question) {
  const pairs = Object.entries({ degree: "", ...question });
  const encoded = pairs.map(([name, value]) => `${name}=${encodeURIComponent(value)}`);
  history.replaceState(null, "", `#${encoded.join("&")}`);
}

/** The library escapes all text in its HTML. It gives each part of an answer a class. */
function parsed(/** @type {string} */ html) {
  const template = Object.assign(document.createElement("template"), { innerHTML: html });
  return (/** @type {string} */ name) =>
    template.content.querySelector(`.${name}`)?.childNodes ?? [];
}

/** @param {Reply} reply */
function show(reply) {
  shown = reply;
  const { error, command, html, svg } = reply;
  const part = parsed(html ?? "");
  for (const name of ["verdict", "assumptions", "heading", "table", "notes"]) {
    element(name).replaceChildren(...part(name));
  }
  element("error").textContent = error ?? "";
  if (error && command) {
    element("error").append(
      " ",
      Object.assign(document.createElement("code"), { textContent: command }),
    );
  }
  element("command").textContent = command ?? "";
  element("found").hidden = element("same").hidden = !html;
  element("plot").hidden = element("save-plot").hidden = !svg;
  if (svg) element("plot").setAttribute("src", `data:image/svg+xml,${encodeURIComponent(svg)}`);
  element("possible").hidden = true;
  element("done").textContent = "";
  element("answer").ariaBusy = "false";
}

/** @param {Question} question */
async function update(question) {
  element("answer").ariaBusy = "true";
  show(
    await ask(question).catch((error) => ({
      error: `The library could not run: ${error.message}`,
    })),
  );
  if (shown.error || question.command === "uniform" || question.degree?.includes("..")) return;
  // The groups can take longer, so they come second.
  /** @type {Reply} */
  const { html, error } = await ask({ ...question, command: "groups" }).catch((error) => ({
    error: error.message,
  }));
  const part = parsed(html ?? "");
  element("groups").replaceChildren(
    ...part("table"),
    ...part("notes"),
    error ? `None are listed: ${error}.` : "",
  );
  element("possible").hidden = false;
}

async function copy(/** @type {string} */ text) {
  try {
    await navigator.clipboard.writeText(text);
    element("done").textContent = "Copied.";
  } catch {
    // A page from a plain http address has no clipboard.
    element("done").replaceChildren(
      "Copy this: ",
      Object.assign(document.createElement("textarea"), {
        value: text,
        ariaLabel: "The text to copy",
      }),
    );
  }
}

function save(/** @type {string} */ name, /** @type {string} */ type, /** @type {string} */ text) {
  const href = URL.createObjectURL(new Blob([text], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
}

element("copy-latex").onclick = () => copy(shown.latex ?? "");
element("copy-citation").onclick = () => copy(source("citation"));
element("save-csv").onclick = () => save("k3brauer.csv", "text/csv", shown.csv ?? "");
element("save-plot").onclick = () => save("k3brauer.svg", "image/svg+xml", shown.svg ?? "");
form.onsubmit = (event) => event.preventDefault();
form.oninput = () => {
  const question = fromForm();
  update(question);
  toAddress(question);
};
window.onhashchange = fromAddress;
fromAddress();
