package dev.cuebook.conformance.check;

import dev.cuebook.text.Yaml;

/** One {@code kind: {options}} as it stands in a block. Its options may be wrong: {@link Check#read} finds that out. */
public record WrittenCheck(CheckKind kind, Yaml options) {}
