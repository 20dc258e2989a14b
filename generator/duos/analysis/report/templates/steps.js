// Shows the working of the figure that the address names. Text is only ever set as text.
"use strict";
const { axes, tables, cells } = JSON.parse(document.getElementById("data").textContent);
const part = (id) => document.getElementById(id);
const figures = cells.map(([place, index, value, cell, reads, numbers, because, origin]) => {
  const table = tables[place];
  const labels = index.map((position, axis) => axes[table.axes[axis]][position]);
  const address = "#" + [table.key, ...labels].map(encodeURIComponent).join("/");
  return { table, labels, address, value, cell, reads, numbers, because, origin };
});
// Browsers and mail programs differ on what they escape.
const plain = (address) => JSON.stringify(address.split("/").map(decodeURIComponent));
const byAddress = new Map(figures.map((figure) => [plain(figure.address), figure]));
let trail = [];
let opener = null;

function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children.filter(Boolean));
  return made;
}

function amount(figure, digits) {
  if (figure.origin && !figure.origin.typed) return "blank";
  const shown = Math.min(15, Math.max(digits, Math.abs(figure.value).toFixed(0).length));
  const text = typeof figure.value === "string" ? figure.value : figure.value.toLocaleString("en-GB", { maximumSignificantDigits: shown });
  return `${text} ${figure.table.unit}`.trim();
}

function link(figure, ...children) {
  return Object.assign(element("a", ...children), { href: figure.address });
}

function listed(figure) {
  const about = [figure.labels.join(", "), figure.origin ? "an input" : figure.table.source].filter(Boolean).join(" · ");
  return element("li", link(figure, element("span", figure.table.title, element("small", about)), element("b", amount(figure, 5))));
}

function list(id, shown) {
  part(id).parentNode.hidden = !shown.length;
  part(id).replaceChildren(...shown.map(listed));
}

function mainLine(figure) {
  const line = [];
  while (figure.reads.length && !line.includes(figures[figure.reads[0]])) line.push((figure = figures[figure.reads[0]]));
  return line;
}

function extendTrail(figure) {
  const last = trail.at(-1);
  const line = last ? mainLine(last) : [];
  if (trail.includes(figure)) trail.length = trail.indexOf(figure) + 1;
  else if (line.includes(figure)) trail.push(...line.slice(0, line.indexOf(figure) + 1));
  else if (last && last.reads.some((read) => figures[read] === figure)) trail.push(figure);
  else trail = [figure];
}

function named() {
  try {
    return byAddress.get(plain(location.hash));
  } catch {
    return undefined; // The address is damaged.
  }
}

function show() {
  const figure = named();
  part("step").hidden = !figure;
  document.body.classList.toggle("explaining", Boolean(figure));
  if (!figure) {
    if (location.hash === "#-") opener?.focus();
    return;
  }
  extendTrail(figure);
  for (const own of document.querySelectorAll("[aria-current]")) own.removeAttribute("aria-current");
  if (opener?.hash === trail[0].address) opener.setAttribute("aria-current", "true");
  const { table, origin } = figure;
  part("trail").replaceChildren(...trail.slice(0, -1).map((own) => element("li", link(own, own.table.title))));
  part("step-title").textContent = table.title;
  part("step-labels").textContent = figure.labels.join(", ");
  part("step-value").textContent = amount(figure, 10);
  part("step-meaning").textContent = table.meaning;
  const facts = {
    Rule: table.rule,
    Numbers: figure.numbers,
    Because: figure.because,
    Source: table.source || origin?.note,
    [origin?.typed ? "Typed in" : "Left blank in"]: origin?.place,
    Workbook: figure.cell,
    Name: table.key,
  };
  const known = Object.entries(facts).filter(([, text]) => text);
  part("step-facts").replaceChildren(...known.flatMap(([name, text]) => [element("dt", name), element("dd", text)]));
  list("step-reads", figure.reads.map((read) => figures[read]));
  list("step-line", mainLine(figure).slice(1));
  document.dispatchEvent(new CustomEvent("figure", { detail: figure }));
  part("step").scrollTop = 0;
  part("step-title").focus({ preventScroll: true });
}

function search() {
  const words = part("search").value.toLowerCase().split(/\s+/).filter(Boolean);
  let count = 0;
  for (const table of document.querySelectorAll("table.searched")) {
    const rows = [...table.tBodies[0].rows];
    for (const row of rows) {
      const name = [...row.querySelectorAll("th")].map((own) => own.textContent).join(" ").toLowerCase();
      row.hidden = !words.every((word) => name.includes(word));
      count += !row.hidden;
    }
    table.closest("section").hidden = rows.every((row) => row.hidden);
  }
  part("found").textContent = words.length ? `${count} found` : "";
}

for (const own of document.querySelectorAll("[data-figure]")) {
  own.href = figures[own.dataset.figure].address;
  own.addEventListener("click", () => ([opener, trail] = [own, []]));
}
part("search").addEventListener("input", search);
addEventListener("hashchange", show);
addEventListener("keydown", (event) => event.key === "Escape" && named() && (location.hash = "-"));
addEventListener("DOMContentLoaded", show);
