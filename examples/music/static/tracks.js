// Comforts for the search page, which also works without them.

const form = document.querySelector("#search");
const filters = form.querySelector(".filters");
const narrow = matchMedia("(max-width: 60rem)");

// On a phone the filters would push the results out of sight.
const fold = () => (filters.open = !narrow.matches || filters.querySelector("[aria-invalid]") !== null);
narrow.addEventListener("change", fold);
fold();

// Leaves blank fields out of the address. No query at all would bring the last search back.
form.addEventListener("submit", (event) => {
  event.preventDefault();
  const query = new URLSearchParams([...new FormData(form)].filter(([, value]) => value !== ""));
  location.assign(query.size ? `${form.action}?${query}` : form.dataset.clear);
});

// Beside the results, a ticked choice applies at once, and has the focus again on the next page.
form.addEventListener("change", ({ target }) => {
  if (target.type !== "checkbox" || narrow.matches) return;
  sessionStorage.ticked = JSON.stringify([target.name, target.value, scrollY]);
  form.requestSubmit();
});
if (sessionStorage.ticked) {
  const [name, value, top] = JSON.parse(sessionStorage.ticked);
  sessionStorage.removeItem("ticked");
  scrollTo({ top });
  [...form.elements].find((box) => box.name === name && box.value === value)?.focus();
}

// The first refused field gets the focus, and in a query the mistake is selected.
const refused = form.querySelector("[aria-invalid]");
const mark = form.querySelector(".mistake mark");
refused?.focus();
if (mark && refused.name === "q") {
  const start = mark.previousSibling?.length ?? 0;
  refused.setSelectionRange(start, start + mark.textContent.length);
}
