package dev.cuebook.markdown.html;

/**
 * The opening tag of a heading, as it was written.
 *
 * @param tagEnd where its {@code >} is in the HTML
 * @param textStart where the heading starts in the page's plain text
 * @param ownId the id that the author gave it, or empty
 * @param raw whether the author wrote the tag, so that it holds any such id already
 * @param listed whether it belongs in the page's contents
 */
record HeadingTag(int level, int tagEnd, int textStart, String ownId, boolean raw, boolean listed) {
    boolean holdsId() {
        return raw && !ownId.isEmpty();
    }
}
