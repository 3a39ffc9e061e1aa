// Only `cuebook serve` loads this. The server holds each request until something has changed.
(async () => {
  const script = /** @type {HTMLScriptElement} */ (document.currentScript);
  const overlay = /** @type {HTMLElement} */ (document.getElementById("cuebook-findings"));
  const list = /** @type {HTMLElement} */ (overlay.querySelector("pre"));
  const details = /** @type {HTMLDetailsElement} */ (overlay.querySelector("details"));
  const { page = "", stamp = "", assets = "" } = script.dataset;
  const address = new URL(`preview.json?${new URLSearchParams({ page, stamp })}`, script.src);

  // A reload keeps the scroll position but takes a while, so an edit is made in place where the theme can follow it.
  const SET_UP_ONCE = "script, style, button, .sidebar, .navbar, .mermaid, .language-mermaid";
  const REPLACED_WHOLE = "pre, script, style, .tab-title, [data-math], .sidebar:has([data-unfold])";
  const PART_OF_TABS = ".tab, .tab-title";

  /** @typedef {{written: Node, shown: Node, children: Twin[]}} Twin a node as it was served, and as it is on show */

  /**
   * @param {Node} written
   * @param {Node} shown
   * @returns {Twin}
   */
  const pair = (written, shown) => ({
    written,
    shown,
    children: [...written.childNodes].map((child, i) => pair(child, shown.childNodes[i])),
  });

  /**
   * Makes a node's content that of another; false if the node must be replaced instead.
   * @param {Twin} twin
   * @param {Node} next
   * @returns {boolean}
   */
  function patch(twin, next) {
    const parent = twin.shown;
    if (!(parent instanceof Element) || !parent.isConnected || parent.matches(REPLACED_WHOLE)) return false;
    const old = twin.children;
    const fresh = [...next.childNodes];
    const most = Math.min(old.length, fresh.length);
    let head = 0;
    while (head < most && old[head].written.isEqualNode(fresh[head])) head++;
    let tail = 0;
    while (head + tail < most && old[old.length - 1 - tail].written.isEqualNode(fresh[fresh.length - 1 - tail])) tail++;
    const gone = old.slice(head, old.length - tail);
    const come = fresh.slice(head, fresh.length - tail);
    twin.written = next;
    if (gone.length !== come.length) return replace(twin, head, gone, come);
    return gone.every((each, i) => {
      if (each.written.isEqualNode(come[i])) return true;
      const alike = each.written.cloneNode().isEqualNode(come[i].cloneNode());
      return (alike && patch(each, come[i])) || replace(twin, head + i, [each], [come[i]]);
    });
  }

  /**
   * Puts some nodes in the place of others; false if their parent must be replaced instead.
   * @param {Twin} twin the parent
   * @param {number} at
   * @param {Twin[]} gone
   * @param {Node[]} come
   */
  function replace(twin, at, gone, come) {
    const elements = [...gone.map((each) => each.written), ...come].filter((node) => node instanceof Element);
    if (elements.some((each) => each.matches(`${SET_UP_ONCE}, ${PART_OF_TABS}`) || each.querySelector(SET_UP_ONCE))) return false;
    /**
     * The theme wraps code and tables.
     * @param {Node | null} node
     * @returns {Node | null}
     */
    const wrapped = (node) => (!node || node.parentNode === twin.shown ? node : wrapped(node.parentNode));
    const before = at ? wrapped(twin.children[at - 1].shown) : null;
    if (at && !before) return false;
    const anchor = before ? before.nextSibling : twin.shown.firstChild;
    const added = come.map((node) => pair(node, document.importNode(node, true)));
    added.forEach((each) => twin.shown.insertBefore(each.shown, anchor));
    gone.map((each) => wrapped(each.shown)).forEach((node) => node && twin.shown.removeChild(node));
    twin.children.splice(at, gone.length, ...added);
    return true;
  }

  // The theme's scripts are deferred, so the page is still as it was served.
  script.remove();
  overlay.remove();
  const body = pair(document.body.cloneNode(true), document.body);
  document.body.append(overlay);

  /** @param {string} html */
  function show(html) {
    const next = new DOMParser().parseFromString(html, "text/html");
    document.title = next.title;
    return patch(body, next.body) && dispatchEvent(new Event("cuebook-edit"));
  }

  details.open = sessionStorage.getItem("cuebook-findings") !== "folded";
  details.addEventListener("toggle", () => sessionStorage.setItem("cuebook-findings", details.open ? "open" : "folded"));

  // A browser opens six connections to a server at most, so a tab that is out of sight gives up its own.
  let waiting = new AbortController();
  document.addEventListener("visibilitychange", () => waiting.abort());

  for (;;) {
    if (document.hidden) {
      await new Promise((resolve) => document.addEventListener("visibilitychange", resolve, { once: true }));
    }
    waiting = new AbortController();
    /** @type {{build: number, stamp: string, assets: string, html?: string, findings?: string} | null} */
    const state = await fetch(address, { signal: waiting.signal, cache: "no-store" })
      .then((response) => response.json())
      .catch(() => null);
    if (!state) {
      if (!waiting.signal.aborted) await new Promise((resolve) => setTimeout(resolve, 1000));
    } else if (state.assets !== assets || (state.html !== undefined && !show(state.html))) {
      return location.reload();
    } else if (state.findings === undefined) {
      address.searchParams.set("stamp", state.stamp);
      address.searchParams.delete("after");
    } else {
      address.searchParams.set("after", String(state.build));
      if (list.textContent !== state.findings) list.textContent = state.findings;
      overlay.hidden = !state.findings;
    }
  }
})();
