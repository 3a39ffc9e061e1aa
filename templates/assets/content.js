// Adds to a page that already reads well: permalinks, tabs, highlighting, mathematics, copy buttons and tables that scroll.
(() => {
  const html = document.documentElement;

  /** @param {string} selector */
  const all = (selector) => /** @type {HTMLElement[]} */ ([...document.querySelectorAll(`.prose ${selector}`)]);

  /**
   * @template {keyof HTMLElementTagNameMap} Tag
   * @param {Tag} tag
   * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
   */
  const create = (tag, properties) => Object.assign(document.createElement(tag), properties);

  /**
   * @param {Element} element
   * @param {string} className
   */
  function wrap(element, className) {
    const wrapper = create("div", { className });
    element.replaceWith(wrapper);
    wrapper.append(element);
    return wrapper;
  }

  /** @param {HTMLElement} pre */
  function addCopyButton(pre) {
    const button = create("button", { className: "copy", type: "button", textContent: "Copy", ariaLive: "polite" });
    button.addEventListener("click", async () => {
      let copied = true;
      try {
        await navigator.clipboard.writeText(pre.textContent?.replace(/\n$/, "") ?? "");
      } catch {
        // A page on plain HTTP has no navigator.clipboard.
        getSelection()?.selectAllChildren(pre);
        copied = document.execCommand("copy");
      }
      Object.assign(button, { className: "copy done", textContent: copied ? "Copied" : "Selected: press Ctrl+C" });
      setTimeout(() => Object.assign(button, { className: "copy", textContent: "Copy" }), 2000);
    });
    wrap(pre, "code-block").append(button);
  }

  /**
   * A reader who picks "Kotlin" wants it in every group of the page, and the tab to stay under the pointer.
   * @param {HTMLElement} tab
   * @param {Element} panel
   */
  function choose(tab, panel) {
    const { top } = tab.getBoundingClientRect();
    const alike = all("[role=tabpanel]").filter((other) => other.ariaLabel === panel.ariaLabel);
    [...alike, panel].forEach((each) => each.dispatchEvent(new Event("cuebook-reveal")));
    scrollBy(0, tab.getBoundingClientRect().top - top);
  }

  /** @param {HTMLElement} group */
  function makeTabs(group) {
    const panels = [...group.querySelectorAll(":scope > .tab")];
    /** @type {HTMLElement[]} */
    const tabs = panels.map((panel, i) => {
      const textContent = panel.querySelector(".tab-title")?.textContent ?? `Tab ${i + 1}`;
      Object.assign(panel, { role: "tabpanel", ariaLabel: textContent });
      panel.addEventListener("cuebook-reveal", () => select(i));
      return create("button", { type: "button", role: "tab", textContent, onclick: () => choose(tabs[i], panel) });
    });
    let selected = 0;
    /** @param {number} index */
    function select(index) {
      selected = index;
      tabs.forEach((tab, i) => {
        tab.ariaSelected = String(i === index);
        tab.tabIndex = i === index ? 0 : -1;
        panels[i].classList.toggle("shown", i === index);
      });
    }
    const list = create("div", { role: "tablist" });
    list.addEventListener("keydown", (event) => {
      const next = { ArrowLeft: selected - 1, ArrowRight: selected + 1, Home: 0, End: -1 }[event.key];
      if (next === undefined) return;
      event.preventDefault();
      select((next + tabs.length) % tabs.length);
      tabs[selected].focus();
    });
    list.append(...tabs);
    if (tabs.length) group.prepend(list);
    select(0);
  }

  /** Opens the tabs around the address's anchor. */
  function revealTarget() {
    const target = document.querySelector(".tab:target, .tab :target") ?? document.getElementById(location.hash.slice(1));
    const panel = target?.closest(".tab");
    panel?.dispatchEvent(new Event("cuebook-reveal", { bubbles: true }));
    panel && (target?.checkVisibility() ? target : panel).scrollIntoView();
  }

  /** @param {HTMLElement[]} blocks */
  function highlight(blocks) {
    const hljs = Reflect.get(window, "hljs");
    hljs.registerAliases(["mustache"], { languageName: "handlebars" });
    hljs.registerAliases(["gradle"], { languageName: "groovy" });
    hljs.registerAliases(["jsonl", "json5"], { languageName: "json" });
    for (const code of blocks) {
      const language = /language-(\S+)/.exec(code.className)?.[1];
      if (hljs.getLanguage(language)) code.innerHTML = hljs.highlight(code.textContent, { language }).value;
    }
  }

  addEventListener("beforeprint", () => {
    const closed = all("details:not([open])");
    closed.forEach((details) => details.toggleAttribute("open", true));
    addEventListener("afterprint", () => closed.forEach((details) => details.removeAttribute("open")), { once: true });
  });

  // What scrolls sideways must be within the keyboard's reach.
  const scrollers = new ResizeObserver((changes) => {
    for (const { target } of changes) {
      const fits = target.clientWidth > 0 && target.scrollWidth <= target.clientWidth;
      if (fits) target.removeAttribute("tabindex");
      else target.setAttribute("tabindex", "0");
    }
  });

  /** @type {WeakMap<Element, string>} The TeX of each formula that has been typeset. */
  const sources = new WeakMap();
  /** @type {Promise<unknown> | undefined} */
  let katexLoaded;

  /** Typesets every formula anew, since one may use the macros of another. Only a page that has one loads KaTeX. */
  async function typeset() {
    if (!document.querySelector("[data-math]")) return;
    const path = `${html.dataset.root}cuebook/katex/katex.min`;
    await (katexLoaded ??= Promise.all(
      [create("link", { rel: "stylesheet", href: `${path}.css` }), create("script", { src: `${path}.js` })].map(
        (file) => new Promise((onload) => document.head.append(Object.assign(file, { onload }))),
      ),
    ));
    const options = { macros: {}, globalGroup: true, strict: "ignore" };
    const still = scrollY === 0 ? null : document.querySelector(":target");
    const top = still?.getBoundingClientRect().top ?? Infinity;
    for (const formula of /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("[data-math]"))) {
      const tex = sources.get(formula) ?? formula.textContent ?? "";
      sources.set(formula, tex);
      const displayMode = formula.dataset.math === "display";
      try {
        formula.innerHTML = Reflect.get(window, "katex").renderToString(tex, { ...options, displayMode });
        formula.removeAttribute("title");
        delete formula.dataset.error;
      } catch (error) {
        formula.textContent = tex;
        formula.title = formula.dataset.error = `This formula cannot be typeset. ${Reflect.get(Object(error), "rawMessage") ?? error}`;
      }
      if (displayMode) scrollers.observe(formula);
    }
    // Formulas change their height, and must not push away the anchor that the reader came for.
    if (still && Math.abs(top) < innerHeight) scrollBy(0, still.getBoundingClientRect().top - top);
  }

  const enhanced = new WeakSet();

  /** Leaves alone what it has seen before, since `cuebook serve` has it run again after each edit. */
  function enhance() {
    /** @param {string} selector */
    const fresh = (selector) => all(selector).filter((element) => !enhanced.has(element));
    for (const heading of fresh(":is(h2, h3, h4, h5, h6)[id]:not(.tab-title)")) {
      heading.append(create("a", { className: "permalink", href: `#${heading.id}`, ariaLabel: "Link to this section" }));
    }
    fresh("table:not(.table-scroll > *, .fields)").forEach((table) => wrap(table, "table-scroll"));
    // A narrow screen would otherwise squeeze sentences to a word a line before it lets the table scroll.
    all(".table-scroll td").forEach((cell) => cell.classList.toggle("sentence", (cell.textContent?.length ?? 0) > 30));
    fresh(".tabs").forEach(makeTabs);
    for (const box of fresh("li input[type=checkbox]")) box.ariaLabel ??= box.hasAttribute("checked") ? "Done" : "To do";

    fresh("pre:not(.mermaid, :has(> .language-mermaid))").forEach(addCopyButton);
    const code = fresh("pre > code[class*='language-']:not(.language-mermaid)");
    if (Reflect.has(window, "hljs")) {
      highlight(code);
    } else if (code.length) {
      document.head.append(create("script", { src: `${html.dataset.root}cuebook/highlight.js`, onload: () => highlight(code) }));
    }
    for (const box of fresh(":is(pre, .table-scroll)")) {
      box.tabIndex = 0;
      scrollers.observe(box);
    }
    all("*").forEach((element) => enhanced.add(element));
    typeset();
  }

  enhance();
  addEventListener("cuebook-edit", enhance);
  revealTarget();
  addEventListener("hashchange", revealTarget);
})();
