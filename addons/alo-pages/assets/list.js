// Comforts for the list page, which also works without them.

const form = document.querySelector(".alo-list #search");
const filters = form.querySelector(".alo-filters");
const narrow = matchMedia("(max-width: 60rem)");

// On a phone the filters would push the results out of sight.
const fold = () => (filters.open = !narrow.matches || filters.querySelector("[aria-invalid]") !== null);
narrow.addEventListener("change", fold);
fold();

// Leaves blank fields out of the address. No query at all would bring the last search back.
form.addEventListener("submit", (event) => {
  event.preventDefault();
  const query = new URLSearchParams([...new FormData(form)].filter(([, value]) => value !== ""));
  location.assign(query.size ? `${form.getAttribute("action")}?${query}` : form.dataset.clear);
});

// Back can show the page as it was left, with the tick that led away from its results.
// The method is called this way since a field named `reset` would hide it.
addEventListener("pageshow", (event) => event.persisted && HTMLFormElement.prototype.reset.call(form));

// A long list of choices scrolls, and starts at the first one that is ticked.
for (const list of filters.querySelectorAll("fieldset")) {
  const ticked = list.querySelector(":checked")?.closest("label");
  if (ticked) list.scrollTop = ticked.offsetTop - list.clientHeight / 2;
}

// Beside the results, a ticked choice applies at once, and has the focus again on the next page.
form.addEventListener("change", ({ target }) => {
  if (target.type !== "checkbox" || narrow.matches) return;
  sessionStorage.aloTicked = JSON.stringify([target.name, target.value, scrollY]);
  form.requestSubmit();
});
if (sessionStorage.aloTicked) {
  const [name, value, top] = JSON.parse(sessionStorage.aloTicked);
  sessionStorage.removeItem("aloTicked");
  scrollTo({ top });
  [...form.querySelectorAll("input")].find((box) => box.name === name && box.value === value)?.focus();
}

// The first refused field gets the focus, and in a query the mistake is selected.
const refused = form.querySelector("[aria-invalid]");
const mark = refused?.closest(".alo-query")?.querySelector(".alo-mistake mark");
refused?.focus();
if (mark) {
  const start = mark.previousSibling?.length ?? 0;
  refused.setSelectionRange(start, start + mark.textContent.length);
}

// The box in the heading ticks every row of the page, and shows whether all or some are ticked.
const tickPage = document.querySelector("#tick-page");
const ticks = [...document.querySelectorAll(".alo-tick [name=selected]")];
if (tickPage) {
  tickPage.hidden = false;
  tickPage.addEventListener("change", () => ticks.forEach((box) => (box.checked = tickPage.checked)));
  tickPage.closest("table").addEventListener("change", () => {
    tickPage.checked = ticks.every((box) => box.checked);
    tickPage.indeterminate = !tickPage.checked && ticks.some((box) => box.checked);
  });
}
