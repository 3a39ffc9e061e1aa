// Adds to a page that already reads well: permalinks, tabs, highlighting, copy buttons and diagrams.
(() => {
  const html = document.documentElement;
  const libraries = /** @type {{hljs?: any, mermaid?: any}} */ (/** @type {unknown} */ (window));

  /** @param {string} selector */
  const all = (selector) => /** @type {HTMLElement[]} */ ([...document.querySelectorAll(`.prose ${selector}`)]);

  /**
   * @template {keyof HTMLElementTagNameMap} Tag
   * @param {Tag} tag
   * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
   */
  const create = (tag, properties) => Object.assign(document.createElement(tag), properties);

  /** @param {string} name */
  const load = (name) =>
    new Promise((onload, onerror) => {
      document.head.append(create("script", { src: `${html.dataset.root}cuebook/${name}`, onload, onerror }));
    });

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
      try {
        await navigator.clipboard.writeText(pre.textContent?.replace(/\n$/, "") ?? "");
        button.textContent = "Copied";
      } catch {
        getSelection()?.selectAllChildren(pre);
        button.textContent = "Selected: press Ctrl+C";
      }
      setTimeout(() => (button.textContent = "Copy"), 2000);
    });
    wrap(pre, "code-block").append(button);
  }

  /** @param {HTMLElement} group */
  function makeTabs(group) {
    const panels = [...group.querySelectorAll(":scope > .tab")];
    const tabs = panels.map((panel, i) => {
      const textContent = panel.querySelector(".tab-title")?.textContent ?? `Tab ${i + 1}`;
      Object.assign(panel, { role: "tabpanel", ariaLabel: textContent });
      panel.addEventListener("cuebook-reveal", () => select(i));
      return create("button", { type: "button", role: "tab", textContent, onclick: () => select(i) });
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
  async function highlight(blocks) {
    await load("highlight.js");
    const { hljs } = libraries;
    hljs.registerAliases(["jsonl", "json5"], { languageName: "json" });
    for (const code of blocks) {
      const language = /language-(\S+)/.exec(code.className)?.[1];
      if (hljs.getLanguage(language)) code.innerHTML = hljs.highlight(code.textContent, { language }).value;
    }
  }

  /** Mermaid computes with colours, so it needs them resolved for the present theme. */
  function diagramTheme() {
    const probe = document.body.appendChild(create("span", {}));
    /** @param {string} name */
    const color = (name) => {
      probe.style.color = `var(--${name})`;
      return getComputedStyle(probe).color;
    };
    const darkMode = html.dataset.theme ? html.dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
    const variables = {
      darkMode,
      fontFamily: getComputedStyle(document.body).fontFamily,
      background: color("bg"),
      primaryColor: color("surface"),
      primaryBorderColor: color("accent"),
      primaryTextColor: color("text"),
      textColor: color("text"),
      lineColor: color("muted"),
      edgeLabelBackground: color("bg"),
      noteBkgColor: color("surface"),
      noteBorderColor: color("line"),
      noteTextColor: color("text"),
    };
    probe.remove();
    return variables;
  }

  /** @param {HTMLElement[]} sources */
  async function drawDiagrams(sources) {
    await load("mermaid.js");
    const { mermaid } = libraries;
    const figures = sources.map((source) => source.insertAdjacentElement("afterend", create("div", {})) ?? source);
    let drawn = 0;
    async function draw() {
      mermaid.initialize({ startOnLoad: false, suppressErrorRendering: true, theme: "base", themeVariables: diagramTheme() });
      for (const [i, source] of sources.entries()) {
        try {
          // Given no container, Mermaid measures in the body, so a diagram in a closed tab gets its true size.
          const { svg } = await mermaid.render(`cuebook-diagram-${drawn++}`, source.textContent);
          Object.assign(figures[i], { className: "diagram", innerHTML: svg });
          source.hidden = true;
        } catch (error) {
          Object.assign(figures[i], { className: "diagram-error", textContent: `This diagram cannot be drawn. ${error}` });
        }
      }
    }
    let drawing = draw();
    addEventListener("cuebook-theme", () => (drawing = drawing.then(draw)));
  }

  for (const heading of all(":is(h2, h3, h4, h5, h6)[id]:not(.tab-title)")) {
    heading.append(create("a", { className: "permalink", href: `#${heading.id}`, ariaLabel: "Link to this section" }));
  }
  all("table:not(.table-scroll > *)").forEach((table) => wrap(table, "table-scroll"));
  all(".tabs").forEach(makeTabs);
  revealTarget();
  addEventListener("hashchange", revealTarget);

  const diagrams = all("pre:is(.mermaid, :has(> .language-mermaid))");
  all("pre").filter((pre) => !diagrams.includes(pre)).forEach(addCopyButton);
  const code = all("pre > code[class*='language-']:not(.language-mermaid)");
  if (code.length) highlight(code);
  if (diagrams.length) drawDiagrams(diagrams);

  // What scrolls sideways must be within the keyboard's reach.
  const scrollers = new ResizeObserver((changes) => {
    for (const { target } of changes) {
      if (target.scrollWidth > target.clientWidth) target.setAttribute("tabindex", "0");
    }
  });
  all(":is(pre, .table-scroll)").forEach((box) => scrollers.observe(box));
})();
