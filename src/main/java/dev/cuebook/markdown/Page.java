package dev.cuebook.markdown;

import dev.cuebook.finding.Finding;
import dev.cuebook.text.Yaml;
import java.util.List;

/**
 * What a specification needs of a page, as {@link PageReader} finds it.
 *
 * @param path its name within the content folder
 * @param file its name within the project
 * @param textBlocks those that end in an id or have a word in capitals; the others cannot be normative
 * @param fences those that have a label
 * @param schemas its {@code ':schema'} links
 * @param findings what was found wrong while parsing it
 */
public record Page(
        String path,
        String file,
        Yaml frontMatter,
        List<TextBlock> textBlocks,
        List<Fence> fences,
        List<Annotation.IncludedSchema> schemas,
        List<Finding> findings) {}
