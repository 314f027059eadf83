// The editor, the files and the report. Text from a file or a link is only ever set as text.

const element = (id) => document.getElementById(id);
const data = JSON.parse(element("data").textContent);
const [editor, tally, report] = [element("claims"), element("status"), element("report")];
const sheet = report.attachShadow({ mode: "open" });
const encode = (text) => new TextEncoder().encode(text);
const fromBase64 = (text) => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));

/** The pause in typing after which a check starts, in milliseconds. */
const PAUSE = 300;

let name = "claims.yaml";
let tables = new Map();
/** The report on the text as it stands, if there is one. */
let html;
let timer;

// The checker

const compiled = (async () => {
  const stream = new Blob([fromBase64(data.checker)]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(stream).arrayBuffer());
})();
const script = URL.createObjectURL(new Blob([data.worker], { type: "text/javascript" }));
let worker;
/** Stands for the errand that is under way. */
let errandInHand;

function halt() {
  clearTimeout(timer);
  if (errandInHand) {
    worker?.terminate();
    worker = errandInHand = undefined;
  }
  element("stop").textContent = "Check";
}

/** The reply to an errand. One that is stopped, or overtaken by another, never gets any. */
function ask(errand, files = [[name, encode(editor.value)], ...tables]) {
  halt();
  const own = (errandInHand = {});
  element("stop").textContent = "Stop";
  return new Promise((resolve) => {
    const finish = (reply) => {
      if (errandInHand !== own) return;
      errandInHand = undefined;
      halt();
      resolve(reply);
    };
    const start = (module) => {
      if (errandInHand !== own) return;
      worker ??= new Worker(script);
      worker.onmessage = (event) => finish(event.data);
      worker.onerror = () => finish({ failure: "The checker could not be started." });
      worker.postMessage({ module, errand, files });
    };
    compiled.then(start).catch((error) => finish({ failure: `This browser cannot run the checker: ${error}` }));
  });
}

// The report and the errors

function say(text, code = "") {
  tally.textContent = text;
  tally.dataset.code = code;
}

function notify(text) {
  element("notice").textContent = text;
}

function make(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

function mark(errors) {
  const lines = editor.value.split("\n");
  const own = errors.filter((error) => error.file === name && error.line > 0 && error.line <= lines.length);
  // Columns count characters, some of which are two units of a string.
  const cut = ({ line, column, length }) => {
    const letters = [...lines[line - 1]];
    return [letters.splice(0, column - 1), letters.splice(0, Math.max(length, 1)), letters].map((part) => part.join(""));
  };
  const rows = document.createDocumentFragment();
  lines.forEach((text, k) => {
    const error = own.find(({ line }) => line === k + 1);
    const [before, marked, after] = error ? cut(error) : [];
    rows.append(error ? make("div", before, make("mark", marked || " "), after) : make("div", text));
  });
  element("marks").replaceChildren(rows);
  editor.onscroll();
  const item = (error) => {
    const place = own.includes(error) ? `Line ${error.line}` : `${error.file}${error.line ? `:${error.line}` : ""}`;
    const button = make("button", `${place}: ${error.message}`);
    button.onclick = () => {
      editor.focus();
      if (!own.includes(error)) return;
      const [before, marked] = cut(error);
      const start = [...lines.slice(0, error.line - 1), before].join("\n").length;
      editor.setSelectionRange(start, start + marked.length);
      element("marks").children[error.line - 1].querySelector("mark").scrollIntoView({ block: "nearest", inline: "nearest" });
      editor.scrollTo(element("marks").scrollLeft, element("marks").scrollTop);
    };
    return make("li", button);
  };
  element("errors").replaceChildren(...errors.map(item));
}

function hold(page, code) {
  html = page;
  report.ariaBusy = String(!page);
  element("save-report").disabled = !page;
  element("save-certificate").disabled = !page || code === 2;
}

async function check() {
  hold();
  say("Checking…");
  const reply = await ask("check");
  if (reply.failure) return say(reply.failure, 4);
  const parsed = new DOMParser().parseFromString(reply.html, "text/html");
  const fitted = make("style", "body { margin: 0 auto; padding: 0 0.3rem; } h1 { margin-top: 0.2em; }");
  sheet.replaceChildren(parsed.querySelector("style"), fitted, parsed.body);
  mark(reply.errors);
  hold(reply.html, reply.code);
  say(reply.tally, reply.code);
}

function load(file, text) {
  [name, editor.value] = [file, text];
  element("name").textContent = name;
  element("tables").textContent = tables.size ? `Tables: ${[...tables.keys()].join(", ")}` : "";
  sheet.replaceChildren();
  mark([]);
  check();
}

editor.onscroll = () => element("marks").scrollTo(editor.scrollLeft, editor.scrollTop);

editor.oninput = () => {
  halt();
  hold();
  mark([]);
  notify("");
  element("examples").value = "";
  say("Checking…");
  element("stop").textContent = "Stop";
  timer = setTimeout(check, PAUSE);
};

element("stop").onclick = () => {
  if (element("stop").textContent === "Check") return check();
  halt();
  notify("");
  if (!html) say("Stopped.");
};

// The address holds the claims, so a link inside the report must not change it.
sheet.addEventListener("click", (event) => {
  const target = event.target.closest("a")?.getAttribute("href");
  if (!target?.startsWith("#")) return;
  event.preventDefault();
  sheet.getElementById(target.slice(1))?.scrollIntoView();
});

// Files, examples and links

function save(file, parts) {
  const link = Object.assign(make("a"), { download: file, href: URL.createObjectURL(new Blob(parts)) });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** The blocks of one file in a tar archive. */
function archived([path, text]) {
  const [header, bytes] = [new Uint8Array(512), encode(text)];
  const octal = (number, digits) => number.toString(8).padStart(digits, "0");
  const time = octal(Math.floor(Date.now() / 1000), 11);
  const fields = [[0, path], [100, "0000644"], [124, octal(bytes.length, 11)], [136, time], [148, "        0"]];
  for (const [place, value] of fields) header.set(encode(value), place);
  header.set(encode(`${octal(header.reduce((sum, byte) => sum + byte, 0), 6)}\0`), 148);
  return [header, bytes, new Uint8Array(-bytes.length & 511)];
}

const stem = () => name.replace(/\.[^.]*$/, "");
element("save-claims").onclick = () => save(name, [editor.value]);
element("save-report").onclick = () => save(`${stem()}.html`, [html]);

element("save-certificate").onclick = async () => {
  notify("Writing the certificate…");
  const { failure, files, summary } = await ask("certify");
  if (failure) return notify(failure);
  save(`${stem()}-proof.tar`, [...files.flatMap(([path, text]) => archived([`proof/${path}`, text])), new Uint8Array(1024)]);
  notify(`Unpack the archive, and with Coq installed run: sh proof/check.sh\n${summary}`);
};

element("open").onclick = () => element("picker").click();

element("picker").onchange = async ({ target }) => {
  const read = async (file) => [file.name, new Uint8Array(await file.arrayBuffer())];
  const files = await Promise.all([...target.files].map(read));
  target.value = "";
  const claims = files.filter(([file]) => /\.ya?ml$/i.test(file));
  if (claims.length > 1) return notify("Open one claims file at a time.");
  for (const file of files) if (!claims.includes(file)) tables.set(...file);
  const { failure, text, encoding } = claims.length ? await ask("decode", claims) : { text: editor.value };
  notify(failure ?? (encoding ? `The file was read as ${encoding}.` : ""));
  if (claims.length) element("examples").value = "";
  load(failure || !claims.length ? name : claims[0][0], text ?? editor.value);
};

function openExample(path) {
  const example = data.examples[path];
  tables = new Map(Object.entries(example.tables).map(([file, bytes]) => [file, fromBase64(bytes)]));
  notify("");
  load(path.split("/").pop(), example.text);
}

element("examples").append(...Object.keys(data.examples).map((path) => new Option(path, path)));
element("examples").onchange = ({ target }) => target.value && openExample(target.value);

element("link").onclick = () => {
  // Brackets and the like end a link in many programs, so they are encoded too.
  const escaped = (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`;
  history.replaceState(null, "", `#claims=${encodeURIComponent(editor.value.toWellFormed()).replace(/[!'()*~]/g, escaped)}`);
  notify(`The address of this page now holds the claims${tables.size ? ", but not the tables" : ""}.`);
};

function openLink() {
  const [, encoded] = location.hash.match(/^#claims=(.*)$/s) ?? [];
  if (encoded === undefined) return false;
  [tables, element("examples").value] = [new Map(), ""];
  notify("");
  try {
    load("claims.yaml", decodeURIComponent(encoded));
  } catch {
    load("claims.yaml", "");
    halt();
    say("The link is damaged: its text is not percent-encoded UTF-8.", 2);
  }
  return true;
}

onhashchange = openLink;
if (!openLink()) load(name, data.welcome);
