// The search dialog: shortcuts, results as you type, and moving among them by keyboard.
/* global cuebookIndex */
(() => {
  const PAGE_OF_RESULTS = 8;
  /** A query that the next key replaces within this many milliseconds loads nothing. */
  const PAUSE = 120;
  const EXCERPT_LENGTH = 170;
  const dialog = document.querySelector("dialog.search");
  if (!(dialog instanceof HTMLDialogElement)) return;
  const input = /** @type {HTMLInputElement} */ (dialog.querySelector("input"));
  const list = /** @type {HTMLElement} */ (dialog.querySelector("[role=listbox]"));
  const status = /** @type {HTMLElement} */ (dialog.querySelector("[role=status]"));
  let selected = 0;
  let total = 0;
  let latest = 0;
  let pending = Promise.resolve();

  /**
   * Where words begin in a text, as ranges of the text as written, accents and all.
   * @param {string} text
   * @param {string[]} words
   */
  function matches(text, words) {
    let folded = "";
    const origins = [];
    for (const { 0: letter, index } of text.matchAll(/./gsu)) {
      folded += letter < "\x80" ? letter.toLowerCase() : cuebookIndex.fold(letter);
      while (origins.length < folded.length) origins.push(index);
    }
    origins.push(text.length);
    const pattern = [...words].sort((a, b) => b.length - a.length).map((word) => word.replace(/[$*+.?^|]/g, "\\$&")).join("|");
    const ranges = [];
    for (const { 0: word, index } of pattern ? folded.matchAll(new RegExp(pattern, "g")) : []) {
      const from = origins[index];
      const inside = /^[a-z0-9]/.test(word) && /[a-z0-9]/.test(folded[index - 1] ?? "");
      const hump = /[a-z][A-Z]/.test(text.slice(from - 1, from + 1));
      if (!inside || hump) ranges.push([from, Math.max(from + 1, origins[index + word.length])]);
    }
    return ranges;
  }

  /**
   * @param {string} tag
   * @param {string} text
   * @param {string[]} words
   */
  function marked(tag, text, words) {
    const element = document.createElement(tag);
    let done = 0;
    for (const [from, to] of matches(text, words)) {
      const mark = Object.assign(document.createElement("mark"), { textContent: text.slice(from, to) });
      element.append(text.slice(done, from), mark);
      done = to;
    }
    element.append(text.slice(done));
    return element;
  }

  /**
   * The first stretch of a text among those that show the most different words of the query.
   * @param {string} text
   * @param {string[]} words
   */
  function excerpt(text, words) {
    const ranges = matches(text, words);
    const variety = ranges.map(([start], i) => {
      const near = ranges.slice(i, i + 20).filter(([, end]) => end - start < EXCERPT_LENGTH - 60);
      return new Set(near.map(([from, to]) => text.slice(from, to).toLowerCase())).size;
    });
    const first = ranges[variety.indexOf(Math.max(...variety))]?.[0] ?? 0;
    const space = text.indexOf(" ", first - 50);
    const from = first < 60 ? 0 : space >= 0 && space < first ? space + 1 : first - 20;
    const to = from + EXCERPT_LENGTH;
    return (from ? "… " : "") + text.slice(from, to) + (to < text.length ? "…" : "");
  }

  /**
   * @param {SearchEntry} entry
   * @param {number} index
   * @param {string[]} words
   */
  function option({ url, page, title, text }, index, words) {
    const link = document.createElement("a");
    Object.assign(link, { href: document.documentElement.dataset.root + url, id: `cuebook-result-${index}`, role: "option" });
    link.append(marked("strong", title, words), marked("small", page === title ? "" : page, []));
    link.append(marked("div", excerpt(text, words), words));
    return link;
  }

  /** @param {number} index */
  function select(index) {
    selected = index;
    [...list.children].forEach((each, i) => (each.ariaSelected = String(i === index)));
    const current = list.children[index];
    if (current) input.setAttribute("aria-activedescendant", current.id);
    else input.removeAttribute("aria-activedescendant");
  }

  /** @param {number} keep how many results are on show and stay so; 0 for a new query */
  async function update(keep) {
    const turn = ++latest;
    const query = input.value.trim();
    if (!keep && query) await new Promise((resolve) => setTimeout(resolve, PAUSE));
    if (turn !== latest) return;
    try {
      const answer = await cuebookIndex.search(query, keep + PAGE_OF_RESULTS);
      if (turn !== latest) return;
      total = answer.total;
      if (!keep) list.replaceChildren();
      list.append(...answer.entries.slice(keep).map((entry, i) => option(entry, keep + i, answer.words)));
      list.hidden = !total;
      input.ariaExpanded = String(total > 0);
      select(keep ? selected : 0);
      const found = `${total} ${total === 1 ? "result" : "results"}${answer.partial ? " for some of the words" : ""}`;
      const outcome = total ? found : `Nothing found for “${query}”`;
      status.textContent = query ? outcome : "Type to search";
      // A list too short to scroll would never ask for the rest.
      if (dialog?.checkVisibility() && list.children.length < total && list.scrollHeight <= list.clientHeight) more();
    } catch {
      status.textContent = "The search index did not load. Check the connection and type again.";
    }
  }

  /** Shows the next results, unless a new query has come first. */
  function more() {
    const turn = latest;
    return (pending = pending.then(() => (turn === latest ? update(list.children.length) : undefined)));
  }

  const open = () => {
    if (!dialog.open) dialog.showModal();
    input.select();
    pending = update(0);
  };

  document.querySelector(".search-button")?.addEventListener("click", open);
  addEventListener("keydown", (event) => {
    const typing = event.target instanceof Element && event.target.closest("input, textarea, select, [contenteditable]");
    if (event.ctrlKey || event.metaKey ? event.key.toLowerCase() === "k" : event.key === "/" && !typing) {
      event.preventDefault();
      open();
    }
  });
  dialog.addEventListener("click", ({ target }) => {
    if (target === dialog || (target instanceof Element && target.closest("a"))) dialog.close();
  });
  list.addEventListener("scroll", () => {
    const nearEnd = list.scrollTop + list.clientHeight > list.scrollHeight - 100;
    if (nearEnd && list.children.length < total) more();
  });
  input.addEventListener("input", () => (pending = update(0)));
  input.addEventListener("keydown", async (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1, Enter: 0 }[event.key];
    if (step === undefined || event.isComposing) return;
    event.preventDefault();
    await pending;
    if (selected + step === list.children.length && list.children.length < total) await more();
    const count = list.children.length;
    if (!count) return;
    select((selected + step + count) % count);
    const current = /** @type {HTMLElement} */ (list.children[selected]);
    if (step) current.scrollIntoView({ block: "nearest" });
    else current.click();
  });
})();
