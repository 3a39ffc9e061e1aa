package dev.cuebook.markdown;

import com.vladsch.flexmark.util.ast.Node;
import dev.cuebook.project.Project;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the syntax of GitHub, docsify or Cuebook says about a node, beyond CommonMark. The parser cuts that syntax from
 * the text, and puts an annotation in the tree as the node's first or last child.
 */
public sealed interface Annotation {
    /** Last in a paragraph or cell that ends in {@code {#id}} or {@code {#id formerly alias, alias}}. */
    record Id(String id, List<String> aliases) implements Annotation {}

    /** First in the paragraph of a list item that starts with {@code [ ]} or {@code [x]}. */
    record Task(boolean done) implements Annotation {}

    /**
     * First in a quote that starts as {@code [!NOTE]} does, or a paragraph that starts with {@code !>} or {@code ?>}.
     */
    record Alert(String kind) implements Annotation {}

    /**
     * Last in every heading.
     *
     * @param ownId the id that its author gave it, or empty
     * @param unlisted whether it is left out of the page's contents
     * @param allUnlisted whether all the page's headings are
     * @param bold whether all of it is in bold, which makes it the title of a tab if it stands among tabs
     */
    record HeadingOptions(String ownId, boolean unlisted, boolean allUnlisted, boolean bold) implements Annotation {}

    /** Last in raw HTML, if it opens a heading. */
    record RawHeading() implements Annotation {}

    /** Last in a link with {@code ':include'} or {@code ':schema'}: what takes the link's place. */
    sealed interface Include extends Annotation {}

    record IncludedMarkdown(ParsedFile file) implements Include {}

    record IncludedCode(String language, String text) implements Include {}

    /**
     * A frame or a player in the place of a link.
     *
     * @param tag iframe, video or audio
     * @param size as CSS, or empty
     */
    record IncludedMedia(String tag, String address, String title, String size) implements Include {}

    /**
     * A table of fields in the place of a link.
     *
     * @param from the file that holds the link, where the address starts from
     */
    record IncludedSchema(Path from, String address, String title) implements Include {
        /** The file that the address names; empty if it is no file's name. */
        public Optional<Path> file(Project project) {
            String name = SitePaths.decode(address.split("#", 2)[0]);
            try {
                Path file =
                        name.startsWith("/") ? project.root().resolve(name.substring(1)) : from.resolveSibling(name);
                return Optional.of(file.normalize());
            } catch (InvalidPathException e) {
                return Optional.empty();
            }
        }
    }

    /** An include that could not be followed, which the parser has reported. */
    record BrokenInclude(String label) implements Include {}

    static @Nullable Annotation firstIn(Node node) {
        return node.getFirstChild() instanceof AnnotationNode first ? first.annotation() : null;
    }

    static @Nullable Annotation lastIn(Node node) {
        return node.getLastChild() instanceof AnnotationNode last ? last.annotation() : null;
    }
}
