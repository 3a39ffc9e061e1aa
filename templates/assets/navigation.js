// The frame around a page: the theme switch, the phone menu, and contents that follow the scroll.
(() => {
  const html = document.documentElement;

  /** @param {Element} button */
  function switchThemes(button) {
    const system = matchMedia("(prefers-color-scheme: dark)");
    const isDark = () => (html.dataset.theme ? html.dataset.theme === "dark" : system.matches);
    const announce = () => {
      button.ariaPressed = String(isDark());
      dispatchEvent(new Event("cuebook-theme"));
    };
    button.addEventListener("click", () => {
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
   * @param {HTMLElement} button
   * @param {HTMLElement} sidebar
   */
  function toggleMenu(button, sidebar) {
    const showCurrent = () => {
      const current = sidebar.querySelector("[aria-current]");
      if (current instanceof HTMLElement && current.offsetTop > sidebar.clientHeight * 0.8) {
        sidebar.scrollTop = current.offsetTop - sidebar.clientHeight / 2;
      }
    };
    /** @param {boolean} open */
    const set = (open) => {
      html.classList.toggle("menu-open", open);
      button.ariaExpanded = String(open);
      document.querySelectorAll("main, .cover").forEach((covered) => covered.toggleAttribute("inert", open));
      if (open) showCurrent();
    };
    button.addEventListener("click", () => set(button.ariaExpanded !== "true"));
    sidebar.addEventListener("click", (event) => {
      if (event.target instanceof HTMLAnchorElement) set(false);
    });
    addEventListener("resize", () => button.offsetParent || set(false));
    addEventListener("keydown", (event) => {
      if (event.key !== "Escape" || button.ariaExpanded !== "true") return;
      set(false);
      button.focus();
    });
    showCurrent();
  }

  /** @param {Element[]} links */
  function followScroll(links) {
    const headings = links.map((link) => document.getElementById(link.getAttribute("href")?.slice(1) ?? ""));
    const mark = () => {
      // The last sections may be too short ever to reach the top.
      const atEnd = scrollY > 0 && scrollY + innerHeight >= html.scrollHeight - 2;
      const line = atEnd ? innerHeight : 120;
      const passed = headings.findLastIndex((heading) => heading?.offsetParent && heading.getBoundingClientRect().top < line);
      links.forEach((link, i) => (link.ariaCurrent = i === Math.max(passed, 0) ? "location" : null));
    };
    addEventListener("scroll", mark, { passive: true });
    mark();
  }

  const themeButton = document.querySelector(".theme-button");
  if (themeButton) switchThemes(themeButton);
  const menuButton = document.querySelector(".menu-button");
  const sidebar = document.getElementById("cuebook-sidebar");
  if (menuButton instanceof HTMLElement && sidebar) toggleMenu(menuButton, sidebar);
  followScroll([...document.querySelectorAll(".contents a")]);
})();
