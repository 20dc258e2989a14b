// Dropping files, showing that work is going on, and saving downloads.
"use strict";
const busy = document.getElementById("busy");
let clock;

function say(text, look, ...extra) {
  busy.className = `status ${look}`;
  busy.replaceChildren(text, ...extra);
  busy.hidden = false;
}

function start(doing) {
  const began = Date.now();
  const tick = () => say(`${doing}: ${Math.round((Date.now() - began) / 1000)} s  `, "warned", document.createElement("progress"));
  clearInterval(clock);
  clock = setInterval(tick, 1000);
  tick();
}

function finish(text, look) {
  clearInterval(clock);
  say(`${text}\n`, look, Object.assign(document.createElement("button"), { textContent: "Dismiss", onclick: () => (busy.hidden = true) }));
}

// Sent from here, so that a refusal leaves the page as it is.
async function send(form, address) {
  const response = await fetch(address, { method: "POST", body: new URLSearchParams(new FormData(form)) });
  if (!response.ok) {
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    const problems = [...page.querySelectorAll("[data-problem]")].map((row) => row.dataset.problem);
    return finish(problems.join("\n") || response.statusText, "failed");
  }
  if (!response.headers.has("X-Notes")) return location.assign(await response.text());
  const name = address.split("/").at(-1);
  Object.assign(document.createElement("a"), { href: URL.createObjectURL(await response.blob()), download: name }).click();
  const notes = JSON.parse(response.headers.get("X-Notes"));
  finish([`Saved ${name}.`, ...notes].join("\n"), notes.length ? "warned" : "clear");
}

addEventListener("submit", (event) => {
  const form = event.target;
  start(form.dataset.doing);
  if (!form.classList.contains("tools")) return;
  event.preventDefault();
  const address = event.submitter?.getAttribute("formaction") ?? form.getAttribute("action");
  send(form, address).catch(() => finish("duos has stopped. Run duos open again.", "failed"));
});

addEventListener("pageshow", () => {
  clearInterval(clock);
  busy.hidden = true;
});

for (const form of document.querySelectorAll(".drop")) {
  const chooser = form.elements.files;
  chooser.addEventListener("click", () => (chooser.value = ""));
  chooser.addEventListener("change", () => chooser.files.length && form.requestSubmit());
  form.addEventListener("dragleave", () => form.classList.remove("over"));
  form.addEventListener("dragover", (event) => {
    event.preventDefault();
    form.classList.add("over");
  });
  form.addEventListener("drop", (event) => {
    event.preventDefault();
    chooser.files = event.dataTransfer.files;
    form.requestSubmit();
  });
}
