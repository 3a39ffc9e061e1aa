package dev.cuebook.site.view;

/**
 * A library that runs in the reader's browser. A site holds its files only if one of its pages needs it. Its licence is
 * the file of its name in {@code META-INF/cuebook/notices}.
 */
public enum BrowserLibrary {
    /** Draws diagrams: {@code mermaid.js}. */
    MERMAID,
    /** Typesets mathematics: {@code katex/katex.min.js}, {@code katex/katex.min.css} and {@code katex/fonts/}. */
    KATEX
}
