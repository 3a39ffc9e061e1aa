// The frame around a page: the theme switch, the sidebar and phone menu, and contents that follow the scroll.
(() => {
  const html = document.documentElement;

  /** @param {Element | null} button */
  function switchThemes(button) {
    const system = matchMedia("(prefers-color-scheme: dark)");
    const isDark = () => (html.dataset.theme ? html.dataset.theme === "dark" : system.matches);
    // A picture's sources would follow the system, whatever the reader has chosen.
    const sources = new Map(
      [...document.querySelectorAll("source")]
        .filter(({ media }) => /^\(\s*prefers-color-scheme:\s*\w+\s*\)$/.test(media))
        .map((source) => [source, source.media.includes("dark")]),
    );
    const announce = () => {
      if (button) button.ariaPressed = String(isDark());
      html.classList.toggle("dark", isDark());
      for (const [source, forDark] of sources) source.setAttribute("media", forDark === isDark() ? "all" : "not all");
      dispatchEvent(new Event("cuebook-theme"));
    };
    addEventListener("storage", ({ key, newValue }) => {
      if (key !== "cuebook-theme" || !newValue) return;
      html.dataset.theme = newValue;
      announce();
    });
    button?.addEventListener("click", () => {
      html.dataset.theme = isDark() ? "light" : "dark";
      announce();
      try {
        localStorage.setItem("cuebook-theme", html.dataset.theme);
      } catch {
        // Where storage is denied, the choice lasts for this page.
      }
    });
    system.addEventListener("change", announce);
    announce();
  }

  /**
   * Scrolls a list, and not the page, if one of its links is out of sight.
   * @param {Element} list
   * @param {Element | null} link
   */
  function bringIntoSight(list, link) {
    if (!(link instanceof HTMLElement)) return;
    const top = link.getBoundingClientRect().top - list.getBoundingClientRect().top;
    if (top < 0 || top + link.offsetHeight > list.clientHeight) list.scrollTop += top - list.clientHeight / 2;
  }

  /**
   * The sidebar stays where the reader left it on the page before.
   * @param {HTMLElement} sidebar
   */
  function keepPlace(sidebar) {
    try {
      sidebar.scrollTop = Number(sessionStorage.getItem("cuebook-sidebar"));
      addEventListener("pagehide", () => sessionStorage.setItem("cuebook-sidebar", String(sidebar.scrollTop)));
    } catch {
      // Where storage is denied, it opens at the present page.
    }
    bringIntoSight(sidebar, sidebar.querySelector("[aria-current]"));
  }

  /** @type {Map<string, Promise<HTMLElement>>} */
  const menus = new Map();

  /**
   * A large menu in whole, as a list that is not on show. It is loaded once it is asked for.
   * @param {string} number
   */
  function wholeMenu(number) {
    const menu =
      menus.get(number) ??
      new Promise((resolve, reject) => {
        const script = Object.assign(document.createElement("script"), { charset: "utf-8", onerror: reject });
        script.src = `${html.dataset.root}cuebook/menus/${number}.js`;
        script.onload = () => {
          const { body } = new DOMParser().parseFromString(`<ul>${script.dataset.entries}</ul>`, "text/html");
          for (const name of ["href", "src"]) {
            for (const element of body.querySelectorAll(`[${name}]`)) {
              const address = element.getAttribute(name) ?? "";
              if (!/^([\w+.-]+:|\/\/)/.test(address)) element.setAttribute(name, html.dataset.root + address);
            }
          }
          resolve(/** @type {HTMLElement} */ (body.firstElementChild));
        };
        document.head.append(script);
      });
    menus.set(number, menu);
    return menu;
  }

  /**
   * Copies of some entries of a list, with their groups folded.
   * @param {string} place a menu's number and the indexes that lead to the list, between slashes
   * @param {number[]} range
   */
  async function entriesAt(place, range = []) {
    const [number, ...indexes] = place.split("/");
    let list = await wholeMenu(number);
    for (const index of indexes) list = /** @type {HTMLElement} */ (list.children[Number(index)].querySelector("ul"));
    return [...list.children].slice(...range).map((original, i) => {
      const entry = document.importNode(original, true);
      const group = entry.querySelector("ul");
      group?.remove();
      if (group) makeFoldable(entry, `${place}/${(range[0] ?? 0) + i}`, entry.querySelector("span"));
      return entry;
    });
  }

  /**
   * Where a menu's script does not load, the entry still leads to its first page.
   * @param {Element} entry
   */
  const follow = (entry) => location.assign(entry.querySelector("a")?.href ?? "#");

  /**
   * @param {Element} entry
   * @param {string} place of its children
   * @param {Element | null} label unfolds it too, for a group that has no page of its own
   */
  function makeFoldable(entry, place, label) {
    const button = Object.assign(document.createElement("button"), { type: "button", className: "fold", ariaExpanded: "false" });
    button.ariaLabel = `Pages of ${entry.textContent}`;
    const group = Object.assign(document.createElement("ul"), { hidden: true });
    /** @param {Event} event */
    const toggle = (event) => {
      event.preventDefault();
      entriesAt(place).then((entries) => {
        if (!group.hasChildNodes()) group.append(...entries);
        group.hidden = !group.hidden;
        button.ariaExpanded = String(!group.hidden);
      }, () => follow(entry));
    };
    [button, label].forEach((control) => control?.addEventListener("click", toggle));
    entry.classList.add("folded");
    entry.append(button, group);
  }

  /**
   * Reads `data-unfold`, which is "3/1" for the whole of a list, "3/1 label" if its heading unfolds it too, "3/1 0-20" for
   * a range of its entries, and "3/1 0-20 now" if those must not wait for a click. `Unfolding.java` writes it.
   * @param {HTMLElement} entry
   */
  function unfoldingOf(entry) {
    const [place, ...words] = (entry.dataset.unfold ?? "").split(" ");
    const range = words.find((word) => word.includes("-"))?.split("-").map(Number);
    return { place, range, byHeading: words.includes("label"), atOnce: words.includes("now") };
  }

  /**
   * Lets what a page leaves out of a large menu unfold in place.
   * @param {HTMLElement} sidebar
   */
  function unfoldInPlace(sidebar) {
    for (const entry of /** @type {NodeListOf<HTMLElement>} */ (sidebar.querySelectorAll("[data-unfold]"))) {
      const { place, range, byHeading, atOnce } = unfoldingOf(entry);
      if (!range) {
        makeFoldable(entry, place, byHeading ? entry.firstElementChild : null);
        continue;
      }
      const showRest = async () => {
        const entries = await entriesAt(place, range);
        if (!entry.hidden) entry.after(...entries);
        entry.hidden = true;
        return entries[0];
      };
      if (atOnce) showRest().then(() => bringIntoSight(sidebar, sidebar.querySelector("[aria-current]")));
      entry.addEventListener("click", (event) => {
        event.preventDefault();
        showRest().then((first) => /** @type {HTMLElement | null} */ (first.querySelector("a, button"))?.focus(), () => follow(entry));
      });
    }
  }

  /** @param {Element} navbar */
  function fitNavbar(navbar) {
    const name = document.querySelector(".brand span");
    const fit = () => {
      html.classList.remove("crowded");
      html.classList.toggle("crowded", [name, navbar.parentElement].some((box) => box && box.scrollWidth > box.clientWidth));
    };
    addEventListener("resize", fit);
    fit();
  }

  /**
   * @param {HTMLElement} button
   * @param {HTMLElement} sidebar
   */
  function toggleMenu(button, sidebar) {
    /** @param {boolean} open */
    const set = (open) => {
      html.classList.toggle("menu-open", open);
      button.ariaExpanded = String(open);
      document.querySelectorAll("main, .cover").forEach((covered) => covered.toggleAttribute("inert", open));
      if (open) bringIntoSight(sidebar, sidebar.querySelector("[aria-current]"));
    };
    button.addEventListener("click", () => set(button.ariaExpanded !== "true"));
    sidebar.addEventListener("click", (event) => {
      if (event.target instanceof Element && event.target.closest("a") && !event.defaultPrevented) set(false);
    });
    addEventListener("resize", () => button.offsetParent || set(false));
    addEventListener("keydown", (event) => {
      if (event.key !== "Escape" || button.ariaExpanded !== "true") return;
      set(false);
      button.focus();
    });
  }

  function followScroll() {
    const mark = () => {
      // Under `cuebook serve`, headings come and go without a reload.
      const contents = document.querySelector(".contents");
      if (!contents) return;
      const links = [...contents.querySelectorAll("a")];
      const headings = links.map((link) => document.getElementById(link.getAttribute("href")?.slice(1) ?? ""));
      // The last sections may be too short ever to reach the top.
      const atEnd = scrollY > 0 && scrollY + innerHeight >= html.scrollHeight - 2;
      const line = atEnd ? innerHeight : 120;
      const passed = headings.findLastIndex((heading) => heading?.offsetParent && heading.getBoundingClientRect().top < line);
      const aimedAt = headings.findIndex((heading) => heading?.matches(":target") && heading.getBoundingClientRect().top > 0);
      const current = links[atEnd && aimedAt >= 0 ? aimedAt : Math.max(passed, 0)];
      links.forEach((link) => (link.ariaCurrent = link === current ? "location" : null));
      bringIntoSight(contents, current);
    };
    addEventListener("scroll", mark, { passive: true });
    addEventListener("hashchange", mark);
    addEventListener("cuebook-edit", mark);
    mark();
  }

  switchThemes(document.querySelector(".theme-button"));
  const navbar = document.querySelector(".navbar");
  if (navbar) fitNavbar(navbar);
  const sidebar = document.getElementById("cuebook-sidebar");
  if (sidebar) keepPlace(sidebar);
  if (sidebar) unfoldInPlace(sidebar);
  const menuButton = document.querySelector(".menu-button");
  if (menuButton instanceof HTMLElement && sidebar) toggleMenu(menuButton, sidebar);
  followScroll();
})();
