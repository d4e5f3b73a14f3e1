// Turns the input inside `data-alo-complete="<address>"` into a combobox. The server does the thinking:
// for a text and a cursor it answers with the span to replace and the items that fit there.

for (const [index, input] of document.querySelectorAll("[data-alo-complete] input").entries()) {
  input.id ||= `alo-query-box-${index}`;
  addCompletion(input, input.closest("[data-alo-complete]").dataset.aloComplete);
}

function addCompletion(input, address) {
  const list = element("ul", { id: `${input.id}-suggestions`, className: "alo-suggestions", hidden: true });
  Object.assign(list, { role: "listbox", ariaLabel: input.labels[0]?.textContent.trim() ?? input.ariaLabel, tabIndex: -1 });
  Object.assign(input, { role: "combobox", ariaAutoComplete: "list", ariaExpanded: "false" });
  Object.assign(input, { autocomplete: "off", autocapitalize: "off", spellcheck: false });
  input.setAttribute("aria-controls", list.id);
  (input.closest("label") ?? input).after(list);

  let completion, active, request;

  function show(next) {
    request?.abort();
    completion = next;
    list.replaceChildren(...(next?.items ?? []).map(option));
    list.ariaBusy = "false";
    list.hidden = list.children.length === 0;
    input.ariaExpanded = String(!list.hidden);
    highlight(undefined);
  }

  function option(item, index) {
    const row = element("li", { id: `${list.id}-${index}`, role: "option", onclick: () => accept(index) });
    row.append(element("code", { textContent: item.label }), element("span", { textContent: item.detail }));
    return row;
  }

  function highlight(index) {
    active = index;
    [...list.children].forEach((row, own) => (row.ariaSelected = String(own === index)));
    if (index === undefined) return input.removeAttribute("aria-activedescendant");
    input.setAttribute("aria-activedescendant", list.children[index].id);
    list.children[index].scrollIntoView({ block: "nearest" });
  }

  async function suggest() {
    request?.abort();
    request = new AbortController();
    // What the list shows was meant for an older text, so it cannot be accepted.
    completion = undefined;
    list.ariaBusy = "true";
    highlight(undefined);
    const url = new URL(address, location);
    url.searchParams.set("text", input.value);
    url.searchParams.set("cursor", input.selectionStart);
    try {
      const reply = await fetch(url, { signal: request.signal, headers: { accept: "application/json" } });
      show(reply.ok ? await reply.json() : undefined);
    } catch (error) {
      if (error.name !== "AbortError") show(undefined);
    }
  }

  function accept(index) {
    if (!completion) return;
    input.setRangeText(completion.items[index].insert, completion.start, completion.end, "end");
    suggest();
  }

  input.addEventListener("keydown", (event) => {
    if (event.isComposing) return;
    const count = completion?.items.length ?? 0;
    if (event.key === "ArrowDown" && list.hidden) suggest();
    else if (event.key === "ArrowDown" && count) highlight(((active ?? -1) + 1) % count);
    else if (event.key === "ArrowUp" && count) highlight((active || count) - 1);
    else if (["Enter", "Tab"].includes(event.key) && active !== undefined) accept(active);
    else if (event.key === "Escape" && !list.hidden) show(undefined);
    else return;
    event.preventDefault();
  });
  input.addEventListener("keyup", (event) => {
    if (!list.hidden && ["ArrowLeft", "ArrowRight", "Home", "End"].includes(event.key)) suggest();
  });
  input.addEventListener("input", suggest);
  input.addEventListener("click", suggest);
  input.addEventListener("blur", () => show(undefined));
  // A click on the list must not take the focus from the input.
  list.addEventListener("mousedown", (event) => event.preventDefault());
}

function element(name, properties) {
  return Object.assign(document.createElement(name), properties);
}
