// Fills the <datalist> of an input as its text is typed. The input, or an element around it, has
// `data-alo-suggest="<address>"`.

for (const input of document.querySelectorAll("input[data-alo-suggest], [data-alo-suggest] input[list]")) {
  let request;
  input.addEventListener("input", async () => {
    request?.abort();
    request = new AbortController();
    const url = new URL(input.closest("[data-alo-suggest]").dataset.aloSuggest, location);
    url.searchParams.set("text", input.value);
    try {
      const reply = await fetch(url, { signal: request.signal, headers: { accept: "application/json" } });
      const { items = [] } = await reply.json();
      input.list.replaceChildren(...items.map((item) => new Option(item.label, item.value)));
    } catch {
      // The input works without suggestions.
    }
  });
}
