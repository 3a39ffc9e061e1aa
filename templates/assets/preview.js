// Only `cuebook serve` loads this. A reload keeps the scroll position.
(async () => {
  const overlay = /** @type {HTMLElement} */ (document.getElementById("cuebook-findings"));
  for (;;) {
    /** @type {{build: number, findings: string} | null} */
    const state = await fetch("/cuebook/preview.json").then((response) => response.json(), () => null);
    if (state && String(state.build) !== overlay.dataset.build) return location.reload();
    if (state && overlay.textContent !== state.findings) {
      overlay.textContent = state.findings;
      overlay.hidden = !state.findings;
    }
    await new Promise((resolve) => setTimeout(resolve, state ? 250 : 2000));
  }
})();
