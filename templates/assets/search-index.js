// Answers queries from the index that dev.cuebook.site.search.SearchIndex writes, loading only the files it needs.

/** @typedef {{url: string, page: string, title: string, text: string}} SearchEntry */
/** @typedef {{total: number, entries: SearchEntry[], words: string[], partial: boolean}} SearchAnswer */

/* exported cuebookIndex */
const cuebookIndex = (() => {
  const CJK = "\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Hangul}ー";
  const OPERATOR = "(?<!\\S)[!#$%&*+\\-./:<=>?@^|~]{2,3}(?!\\S)";
  const ENDING = "(?<=[a-z0-9])(?:\\+\\+|#(?![a-z0-9]))";
  const WORD = new RegExp(`([${CJK}]+)|(${OPERATOR})|(?:(?![${CJK}])[\\p{L}\\p{N}])+(?:${ENDING})?`, "gu");
  const QUESTION = /^(how|what|why|when|where|which|who|can|does|do|is|are|should)\s|\w\s?\?$/i;
  /** The words of an English question that say nothing about its subject. */
  const FILLERS = new Set(
    "a an are be can could do does for how i in is it me my of on or s should the there to we what when where which who why will with you".split(" "),
  );
  const MOST_WORDS = 8;
  const MOST_FILES_PER_PREFIX = 3;
  const MOST_CORRECTIONS = 4;
  const SHORTEST_TYPO = 4;
  const DEFINITION_SCORE = 1e6;
  /** The rank, as PageIndex gives it, above which a name is that of a field or a requirement. */
  const PAGE_TITLE = 3;
  /** @type {Record<string, string>} Letters that no normal form takes apart. */
  const PLAIN = { ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ı: "i", ς: "σ" };

  /** @typedef {[word: string, postings: string]} Word */
  /** @typedef {{typed: string, meanings: Word[], meant: string, known: boolean}} Term a word of the query */

  /** @type {Map<string, Promise<any>>} */
  const files = new Map();
  /** @type {Map<string, unknown>} */
  const delivered = new Map();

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
  const fold = (text) =>
    text.normalize("NFKD").replace(/\p{M}/gu, "").normalize("NFC").toLowerCase().replace(/[ßæœøłđıς]/g, (letter) => PLAIN[letter]);

  /** @param {string} query */
  function wordsOf(query) {
    return [...fold(query).matchAll(WORD)].flatMap(([word, cjk, operator]) => {
      const letters = [...word];
      if (operator) return [`~${word}`];
      return cjk && letters.length > 1 ? letters.slice(1).map((letter, i) => letters[i] + letter) : [word];
    });
  }

  /**
   * The number of the file that would hold a key.
   * @template {string | number} Key
   * @param {Key[]} firsts
   * @param {Key} key
   */
  const fileOf = (firsts, key) => Math.max(0, firsts.findLastIndex((first) => first <= key));

  /**
   * The keys that begin with a prefix, from at most so many files.
   * @param {string} prefix
   * @param {number} most
   * @returns {Promise<Word[]>}
   */
  async function under(prefix, most = MOST_FILES_PER_PREFIX) {
    const [, firsts] = await load("index");
    const from = fileOf(firsts, prefix);
    const length = Math.min(most, firsts.length, fileOf(firsts, `${prefix}\uffff`) - from + 1);
    const loaded = await Promise.all(Array.from({ length }, (_, i) => load(`words-${from + i}`)));
    return loaded.flat().filter((line) => line.startsWith(prefix)).map((line) => line.split(" "));
  }

  /** @param {string} key */
  const exactly = async (key) => (await under(key, 1)).filter(([word]) => word === key);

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

  /** @param {string} word */
  const reversed = (word) => [...word].reverse().join("");

  /**
   * The indexed words that are one typo from a typed one or, failing those, that begin so.
   * A typo leaves one half of a word intact, unless it swaps the two letters in the middle.
   * @param {string} typed
   */
  async function corrections(typed) {
    if (typed.length < SHORTEST_TYPO || typed.startsWith("~")) return [];
    const half = typed.length >> 1;
    const [sameStart, swapped, sameEnd] = await Promise.all([
      under(`>${typed.slice(0, half)}`),
      under(`>${typed.slice(0, half - 1)}${typed[half]}${typed[half - 1]}`),
      under(`<${reversed(typed.slice(half))}`),
    ]);
    const forwards = [...sameStart, ...swapped].map(([key]) => key.slice(1));
    const candidates = [...new Set([...forwards, ...sameEnd.map(([key]) => reversed(key.slice(1)))])];
    let words = candidates.filter((word) => word !== typed && oneTypoApart(typed, word));
    if (!words.length && typed.length > SHORTEST_TYPO) {
      words = candidates.filter((word) => [-1, 0, 1].some((more) => oneTypoApart(typed, word.slice(0, typed.length + more))));
    }
    return (await Promise.all(words.slice(0, MOST_CORRECTIONS).map(exactly))).flat();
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
   * @param {Word[]} words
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
   * The entries that hold a meaning of at least so many typed words. Those that hold more come first.
   * @param {Term[]} terms
   * @param {number} size
   */
  function holding(terms, size, least = terms.length) {
    /** @type {Map<number, number[]>} */
    const parts = new Map();
    for (const { typed, meanings } of terms) {
      for (const [entry, part] of score(typed, meanings, size)) parts.set(entry, [...(parts.get(entry) ?? []), part]);
    }
    const enough = [...parts].filter(([, each]) => each.length >= least);
    return new Map(enough.map(([entry, each]) => [entry, each.length * each.reduce((a, b) => a + b)]));
  }

  /**
   * What a word of the query may mean: as typed, completed or, failing those, corrected.
   * @param {string} typed
   * @returns {Promise<Term>}
   */
  async function termOf(typed) {
    const completions = await under(typed);
    const meanings = completions.length ? completions : await corrections(typed);
    return { typed, meanings, meant: completions.length ? typed : (meanings[0]?.[0] ?? typed), known: completions.length > 0 };
  }

  /**
   * The entries that hold every word. Failing those, the words that match nothing are left out, and then as few as may be.
   * @param {Term[]} asked
   * @param {number} size
   */
  async function match(asked, size) {
    let terms = asked;
    let scores = holding(terms, size);
    if (!scores.size && asked.length > 1) {
      // A typo can make another real word.
      terms = await Promise.all(asked.map(async (term) => ({ ...term, meanings: [...term.meanings, ...(await corrections(term.typed))] })));
      scores = holding(terms, size);
    }
    if (scores.size) return { terms, scores, partial: false };
    terms = asked.filter(({ typed, known }) => known && !FILLERS.has(typed));
    if (!terms.length) terms = asked.filter(({ typed, meanings }) => meanings.length && !FILLERS.has(typed));
    scores = holding(terms, size);
    for (let least = terms.length - 1; !scores.size && asked.length > 2 && least > 0; least--) scores = holding(terms, size, least);
    return { terms, scores, partial: true };
  }

  /**
   * @param {number} entry
   * @returns {Promise<SearchEntry & {top: number}>} with the entry for the top of its page
   */
  async function entryAt(entry) {
    const [, , firstEntries] = await load("index");
    const number = fileOf(firstEntries, entry);
    const [url, page, title, text, preceding] = (await load(`entries-${number}`))[entry - firstEntries[number]];
    return { url, page, title, text, top: entry - preceding };
  }

  /**
   * The best entries. A page whose title has the words goes before its sections, though not before a definition.
   * @param {Map<number, number>} scores
   * @param {Term[]} terms
   * @param {number} most
   */
  async function best(scores, terms, most) {
    const ranked = [...scores].sort((a, b) => b[1] - a[1] || a[0] - b[0]).slice(0, most);
    const entries = await Promise.all(ranked.map(([entry]) => entryAt(entry)));
    const order = ranked.flatMap(([entry, points], i) => {
      const { page, top } = entries[i];
      const inTitle = terms.every(({ meant }) => wordsOf(page).some((word) => word.startsWith(meant)));
      return inTitle && scores.has(top) && points < (PAGE_TITLE + 1) * DEFINITION_SCORE ? [top, entry] : [entry];
    });
    return Promise.all([...new Set(order)].slice(0, most).map(entryAt));
  }

  /**
   * @param {string} query
   * @param {number} most
   * @returns {Promise<SearchAnswer>}
   */
  async function search(query, most) {
    const [size] = await load("index");
    const all = wordsOf(query);
    const subject = QUESTION.test(query) ? all.filter((word) => !FILLERS.has(word)) : all;
    const asked = await Promise.all((subject.length ? subject : all).slice(0, MOST_WORDS).map(termOf));
    if (!asked.length) return { total: 0, entries: [], words: [], partial: false };
    const { terms, scores, partial } = await match(asked, size);
    const name = all.filter((word) => !word.startsWith("~")).map((word) => asked.find(({ typed }) => typed === word)?.meant ?? word);
    for (const [, postings] of name.length ? await exactly(`=${name.join("_")}`) : []) {
      for (const [entry, rank] of decode(postings)) scores.set(entry, rank * DEFINITION_SCORE + (scores.get(entry) ?? 0));
    }
    const words = terms.flatMap(({ typed, meanings }) => meanings.map(([word]) => (word.startsWith(typed) ? typed : word).replace(/^~/, "")));
    return { total: scores.size, entries: await best(scores, terms, most), words: [...new Set(words)], partial };
  }

  return { search, fold, deliver: delivered.set.bind(delivered) };
})();
