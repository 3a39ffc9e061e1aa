// Answers queries from the index that dev.cuebook.site.search.SearchIndex writes, loading only the files it needs.

/** @typedef {{url: string, page: string, title: string, text: string}} SearchEntry */
/** @typedef {{total: number, entries: SearchEntry[], words: string[]}} SearchAnswer */

/* exported cuebookIndex */
const cuebookIndex = (() => {
  const CJK = "\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Hangul}ー";
  const WORD = new RegExp(`([${CJK}]+)|(?:(?![${CJK}])[\\p{L}\\p{N}])+`, "gu");
  const MOST_WORDS = 8;
  const MOST_FILES_PER_PREFIX = 3;
  const MOST_FILES_PER_TYPO = 6;
  const DEFINITION_SCORE = 1e6;

  /** @type {Map<string, Promise<any>>} */
  const files = new Map();
  /** @type {Map<string, unknown>} */
  const delivered = new Map();
  addEventListener("cuebook-index", (event) => {
    const [name, data] = /** @type {CustomEvent} */ (event).detail;
    delivered.set(name, data);
  });

  /** @param {string} name */
  function load(name) {
    const file =
      files.get(name) ??
      new Promise((resolve, reject) => {
        const script = document.createElement("script");
        script.charset = "utf-8";
        script.src = `${document.documentElement.dataset.root}cuebook/search/${name}.js`;
        script.onload = () => resolve(delivered.get(name));
        script.onerror = () => {
          files.delete(name);
          reject(new Error(`cannot load ${script.src}`));
        };
        document.head.append(script);
      });
    files.set(name, file);
    return file;
  }

  /** @param {string} text */
  const fold = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").normalize("NFC").toLowerCase();

  /** @param {string} query */
  function wordsOf(query) {
    const words = [...fold(query).matchAll(WORD)].flatMap(([word, cjk]) => {
      const letters = [...word];
      return cjk && letters.length > 1 ? letters.slice(1).map((letter, i) => letters[i] + letter) : [word];
    });
    return [...new Set(words)].slice(0, MOST_WORDS);
  }

  /**
   * The number of the file that would hold a key.
   * @template {string | number} Key
   * @param {Key[]} firsts
   * @param {Key} key
   */
  const fileOf = (firsts, key) => Math.max(0, firsts.findLastIndex((first) => first <= key));

  /**
   * @param {number[]} numbers
   * @returns {Promise<[string, string][]>} each word of those files with its postings
   */
  async function loadWords(numbers) {
    const loaded = await Promise.all(numbers.map((number) => load(`words-${number}`)));
    return loaded.flatMap((file) => Object.entries(file));
  }

  /**
   * @param {string[]} firsts
   * @param {string} prefix
   */
  function filesUnder(firsts, prefix) {
    const from = fileOf(firsts, prefix);
    return Array.from({ length: fileOf(firsts, `${prefix}\uffff`) - from + 1 }, (_, i) => from + i);
  }

  /**
   * Whether one insertion, omission, replacement or swap turns one word into the other.
   * @param {string} a
   * @param {string} b
   */
  function oneTypoApart(a, b) {
    let i = 0;
    while (i < a.length && a[i] === b[i]) i++;
    /** @type {(skipA: number, skipB: number) => boolean} */
    const sameAfter = (skipA, skipB) => a.slice(i + skipA) === b.slice(i + skipB);
    const swapped = a[i] === b[i + 1] && a[i + 1] === b[i];
    return sameAfter(1, 1) || sameAfter(1, 0) || sameAfter(0, 1) || (swapped && sameAfter(2, 2));
  }

  /**
   * The indexed words that a typed one stands for: itself and its completions or, failing those, its corrections.
   * @param {string[]} firsts
   * @param {string} typed
   */
  async function meanings(firsts, typed) {
    const near = await loadWords(filesUnder(firsts, typed).slice(0, MOST_FILES_PER_PREFIX));
    const completions = near.filter(([word]) => word.startsWith(typed));
    if (completions.length || typed.length < 4) return completions;
    // The likeliest files come first. A small site is searched whole, which also finds a wrong first letter.
    const candidates = new Set([
      ...[typed, typed[1] + typed[0] + typed.slice(2), typed.slice(1)].map((word) => fileOf(firsts, word)),
      ...filesUnder(firsts, typed.slice(0, 2)),
      ...filesUnder(firsts, typed[0]),
      ...firsts.keys(),
    ]);
    const queue = [...candidates].slice(0, 2 * MOST_FILES_PER_TYPO);
    while (queue.length) {
      const words = await loadWords(queue.splice(0, MOST_FILES_PER_TYPO));
      const corrections = words.filter(([word]) => !word.startsWith("=") && oneTypoApart(typed, word));
      if (corrections.length) return corrections;
    }
    return [];
  }

  /**
   * @param {string} postings
   * @returns {[number, number][]} entries and their weights
   */
  function decode(postings) {
    let entry = 0;
    return [...postings.matchAll(/([0-9a-z]+)([A-Z])/g)].map(([, step, weight]) => [
      (entry += parseInt(step, 36)),
      weight.charCodeAt(0) - 64,
    ]);
  }

  /**
   * Each entry's score for one typed word. Rare words count for more, completions and corrections for less.
   * @param {string} typed
   * @param {[string, string][]} words
   * @param {number} size
   */
  function score(typed, words, size) {
    /** @type {Map<number, number>} */
    const weights = new Map();
    for (const [word, postings] of words) {
      for (const [entry, weight] of decode(postings)) {
        weights.set(entry, Math.max(weights.get(entry) ?? 0, word === typed ? weight : weight / 2));
      }
    }
    const rarity = Math.log(1 + size / weights.size);
    return new Map([...weights].map(([entry, weight]) => [entry, Math.sqrt(weight) * rarity]));
  }

  /**
   * The best entries among those that hold every word of the query.
   * @param {string} query
   * @param {number} most
   * @returns {Promise<SearchAnswer>}
   */
  async function search(query, most) {
    const [size, firstWords, firstEntries] = await load("index");
    const typed = wordsOf(query);
    if (!typed.length || !firstWords.length) return { total: 0, entries: [], words: [] };
    const name = `=${fold(query).trim().replace(/^#/, "").replace(/\s+/g, "_")}`;
    const [names, ...found] = await Promise.all([
      loadWords([fileOf(firstWords, name)]),
      ...typed.map((word) => meanings(firstWords, word)),
    ]);
    const scores = found
      .map((words, i) => score(typed[i], words, size))
      .reduce((a, b) => new Map([...a].filter(([entry]) => b.has(entry)).map(([entry, x]) => [entry, x + (b.get(entry) ?? 0)])));
    for (const [entry] of decode(names.find(([word]) => word === name)?.[1] ?? "")) {
      scores.set(entry, DEFINITION_SCORE + (scores.get(entry) ?? 0));
    }
    const best = [...scores].sort((a, b) => b[1] - a[1] || a[0] - b[0]).slice(0, most);
    const entries = await Promise.all(
      best.map(async ([entry]) => {
        const number = fileOf(firstEntries, entry);
        const [url, page, title, text] = (await load(`entries-${number}`))[entry - firstEntries[number]];
        return { url, page, title, text };
      }),
    );
    const words = found.flatMap((each, i) => each.map(([word]) => (word.startsWith(typed[i]) ? typed[i] : word)));
    return { total: scores.size, entries, words: [...new Set(words)] };
  }

  return { search, fold };
})();
