// Finding an input and changing it. It uses the figures and helpers of steps.js.
"use strict";
const MOST_LISTED = 8;
const inputs = figures.filter((figure) => figure.origin);

document.addEventListener("figure", ({ detail: figure }) => {
  const form = part("change");
  form.hidden = !figure.origin;
  form.elements.input.value = figure.origin?.name ?? "";
  form.elements.value.value = figure.origin?.typed ? figure.value : "";
});

part("find-input").addEventListener("input", (event) => {
  const words = event.target.value.toLowerCase().split(/\s+/).filter(Boolean);
  const found = inputs.filter((own) => words.length && words.every((word) => `${own.table.title} ${own.origin.name}`.toLowerCase().includes(word)));
  const rows = found.slice(0, MOST_LISTED).map(listed);
  if (found.length > MOST_LISTED) rows.push(element("li", element("small", `${found.length - MOST_LISTED} more. Type another word.`)));
  if (words.length && !found.length) rows.push(element("li", element("small", "No input behind these results has those words.")));
  part("inputs").replaceChildren(...rows);
});
