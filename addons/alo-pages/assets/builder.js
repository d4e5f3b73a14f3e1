// Fits a row's controls to its field at once. Without this script, that takes an update.

{
  const form = document.getElementById("builder");
  const criteria = form.querySelector("#criteria ol");
  const sentCriteria = criteria.innerHTML;
  let request;

  const controlsOf = (select) =>
    document.getElementById(`controls-${select.selectedOptions[0]?.dataset.controls}`);

  // The chosen aggregate stays, so that a saved report is shown as it is.
  const offerAggregates = (field) => {
    const select = field.closest("li").querySelector("[name=aggregate]");
    const fitting = controlsOf(field)?.dataset.aggregates.split(" ");
    select.disabled = field.value === "*";
    for (const option of select.options) {
      const fits = !fitting || !option.value || fitting.includes(option.value);
      option.hidden = option.disabled = !fits && !option.selected;
    }
  };

  const changeColumn = (field) => {
    const select = field.closest("li").querySelector("[name=aggregate]");
    const fitting = controlsOf(field)?.dataset.aggregates.split(" ") ?? [];
    if (field.value === "*") select.value = "count";
    else if (select.disabled || !fitting.includes(select.value)) select.value = "";
    offerAggregates(field);
  };

  const changeCriterion = (field) => {
    const row = field.closest("li");
    const fresh = controlsOf(field)?.content.cloneNode(true);
    if (!fresh) return;
    const list = fresh.querySelector("datalist");
    if (list) {
      list.id = `values-${row.dataset.index}`;
      for (const box of fresh.querySelectorAll("[list]")) box.setAttribute("list", list.id);
    }
    for (const stale of row.querySelectorAll(".test, .values, .fault")) stale.remove();
    field.parentElement.after(fresh);
  };

  // A list of values always ends with an empty box.
  const addBox = (box) => {
    const takesList = box.closest("li").querySelector("[data-takes=list]:checked");
    if (!takesList || !box.value || box.nextElementSibling) return;
    const next = box.cloneNode(true);
    next.value = "";
    box.after(next);
  };

  const suggest = async (box) => {
    const list = box.list;
    if (!list || list.id === "periods") return;
    request?.abort();
    request = new AbortController();
    const field = box.closest("li").querySelector("[name=field]").value;
    const query = new URLSearchParams({ model: form.elements.model.value, field, text: box.value });
    try {
      const reply = await fetch(`${form.dataset.values}?${query}`, { signal: request.signal });
      const { values = [] } = await reply.json();
      list.replaceChildren(...values.map((value) => new Option("", value)));
    } catch {
      // The box works without suggestions.
    }
  };

  form.addEventListener("change", ({ target }) => {
    if (target.name === "column") changeColumn(target);
    if (target.name === "field") changeCriterion(target);
  });

  form.addEventListener("input", ({ target }) => {
    if (target.name !== "value") return;
    addBox(target);
    suggest(target);
  });

  form.addEventListener("focusin", ({ target }) => {
    if (target.name === "value") suggest(target);
  });

  // Enter saves in the box for the name, and updates the preview in any other.
  document.getElementById("enter").addEventListener("click", (event) => {
    event.preventDefault();
    document.getElementById(document.activeElement.id === "name" ? "save" : "update").click();
  });

  // Back can bring a page as it was left, with changes that its preview does not have.
  addEventListener("pageshow", ({ persisted }) => {
    if (persisted) {
      criteria.innerHTML = sentCriteria;
      form.reset();
    }
    form.querySelectorAll("[name=column]").forEach(offerAggregates);
  });
}
