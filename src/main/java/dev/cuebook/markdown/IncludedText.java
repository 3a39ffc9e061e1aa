package dev.cuebook.markdown;

import java.nio.file.Path;

/** The characters of a file, from {@code start} up to {@code end}, that a page includes or that mark what it includes. */
public record IncludedText(Path file, int start, int end) {}
