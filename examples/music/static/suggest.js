// Fills the <datalist> of each input that has `data-suggest="<address>"`, as its text is typed.

for (const input of document.querySelectorAll("input[data-suggest]")) {
  let request;
  input.addEventListener("input", async () => {
    request?.abort();
    request = new AbortController();
    const query = new URLSearchParams({ text: input.value });
    try {
      const reply = await fetch(`${input.dataset.suggest}?${query}`, { signal: request.signal });
      const { items = [] } = await reply.json();
      input.list.replaceChildren(...items.map((item) => new Option(item.label, item.value)));
    } catch {
      // The input works without suggestions.
    }
  });
}
