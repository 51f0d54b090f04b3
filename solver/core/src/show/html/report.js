// Sorts a table by the heading clicked, and filters its rows by the words typed. Empty cells always sort last.
// The view is kept in the tab's history, so that Back returns to it.
for (const table of document.querySelectorAll("table.sortable")) {
  const [body, section] = [table.tBodies[0], table.closest("div[id]")];
  const [rows, headings, filter] = [[...body.rows], [...table.tHead.rows[0].cells], section.querySelector("input")];
  const plain = (text) => text.toLowerCase().replace(/(?<=\d),(?=\d{3})/g, "");
  const texts = rows.map((row) => plain([...row.cells].map((cell) => cell.textContent).join(" ")));
  const view = history.state?.[section.id] ?? { words: "", column: -1, sign: 1 };
  const inWords = new Intl.Collator("en", { numeric: true }).compare;

  const sort = () => {
    const { classList } = headings[view.column];
    const key = (row) => {
      const text = plain(row.cells[view.column].textContent);
      if (text === "") return null;
      if (!classList.contains("number")) return text;
      return /\d/.test(text) ? Number(text.replace(/\D/g, "")) : Infinity;
    };
    const order = classList.length ? (a, b) => (a > b) - (a < b) : inWords;
    for (const heading of headings) heading.ariaSort = null;
    headings[view.column].ariaSort = view.sign > 0 ? "ascending" : "descending";
    const keyed = rows.map((row) => [key(row), row]);
    keyed.sort(([a], [b]) => (a === null || b === null ? (a === null) - (b === null) : view.sign * order(a, b)));
    body.replaceChildren();
    for (const [, row] of keyed) body.append(row);
  };
  const select = () => {
    // A word must begin one of the row's, so that "finite" is not found in "infinite".
    const finder = (word) => {
      const start = /^\p{L}+$/u.test(word) && new RegExp(`(?<!\\p{L})${word}`, "u");
      return (text) => (start ? start.test(text) : text.includes(word));
    };
    const finders = plain(view.words).split(/[\s,]+/).map(finder);
    rows.forEach((row, at) => (row.hidden = !finders.every((finds) => finds(texts[at]))));
    section.querySelector("output").value = `${rows.filter((row) => !row.hidden).length} of ${rows.length}`;
  };
  const change = (changes, show) => {
    history.replaceState({ ...history.state, [section.id]: Object.assign(view, changes) }, "");
    show();
  };

  headings.forEach((heading, column) => {
    heading.onclick = () => change({ column, sign: column === view.column ? -view.sign : 1 }, sort);
  });
  filter.oninput = () => change({ words: filter.value }, select);
  filter.value = view.words;
  select();
  if (view.column >= 0) sort();
}
