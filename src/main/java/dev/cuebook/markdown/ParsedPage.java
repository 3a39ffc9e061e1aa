package dev.cuebook.markdown;

import dev.cuebook.finding.Finding;
import dev.cuebook.text.Yaml;
import java.nio.file.Path;
import java.util.List;

/**
 * A page as a tree, with its includes followed. It is large, so it is dropped once it has been read and written.
 *
 * @param path its name within the content folder
 * @param file its name within the project
 * @param dependencies the other files that it was made from, or would be if they existed; for a field table, the folder
 *     of the schemas
 */
public record ParsedPage(
        String path,
        String file,
        Yaml frontMatter,
        ParsedFile content,
        List<Path> dependencies,
        List<IncludedText> includedTexts,
        List<Finding> findings) {}
