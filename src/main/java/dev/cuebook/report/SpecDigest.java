package dev.cuebook.report;

import dev.cuebook.markdown.Fence;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.schema.SchemaLibrary;
import dev.cuebook.schema.SchemaNode;
import dev.cuebook.spec.Requirement;
import dev.cuebook.spec.Spec;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Digests that change when what a player is held to does, and not when text is moved or wrapped anew. */
final class SpecDigest {
    private static final Set<String> PROSE = Set.of("title", "description", "examples", "$comment", "x-message");

    private SpecDigest() {}

    static String of(Requirement requirement) {
        return digest(Stream.concat(
                Stream.of(requirement.id(), requirement.text()),
                Stream.concat(requirement.checkBlocks().stream(), requirement.scenarios().stream())
                        .map(Fence::text)));
    }

    static String of(Spec spec) {
        Protocol protocol = spec.protocol();
        Set<String> seen = new HashSet<>();
        List<String> parts = new ArrayList<>(
                spec.requirements().stream().map(SpecDigest::of).sorted().toList());
        parts.addAll(protocol.schemas().keySet());
        Stream.concat(Stream.ofNullable(protocol.envelope()), protocol.schemas().values().stream())
                .forEach(schema -> collect(schema.part(), false, protocol.library(), seen, parts));
        return digest(parts.stream());
    }

    /** @param names whether the part's keys are the names of fields, which may well be "title" */
    private static void collect(
            SchemaNode part, boolean names, SchemaLibrary library, Set<String> seen, List<String> parts) {
        if (!seen.add(part.address())) {
            return;
        }
        JsonNode node = part.node();
        if (node.isValueNode()) {
            parts.add(node.toString());
        }
        for (int i = 0; node.isArray() && i < node.size(); i++) {
            collect(new SchemaNode(part.file(), part.pointer() + "/" + i, node.get(i)), false, library, seen, parts);
        }
        for (String key : new TreeSet<>(node.propertyNames())) {
            if (names || !PROSE.contains(key)) {
                parts.add(key);
                collect(part.at(key), !names && key.equals("properties"), library, seen, parts);
            }
        }
        if (!names && node.path("$ref").isString()) {
            library.follow(part).ifPresent(target -> collect(target, false, library, seen, parts));
        }
    }

    private static String digest(Stream<String> parts) {
        try {
            byte[] text = parts.map(part -> part.replaceAll("\\s+", ""))
                    .collect(Collectors.joining("\n"))
                    .getBytes(StandardCharsets.UTF_8);
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(text), 0, 6);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }
}
