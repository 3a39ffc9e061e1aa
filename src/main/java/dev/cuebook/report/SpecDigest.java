package dev.cuebook.report;

import dev.cuebook.markdown.Fence;
import dev.cuebook.protocol.EventType;
import dev.cuebook.protocol.FieldPath;
import dev.cuebook.protocol.Protocol;
import dev.cuebook.schema.document.RefResolver;
import dev.cuebook.schema.document.SchemaNode;
import dev.cuebook.spec.Requirement;
import dev.cuebook.spec.Spec;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Hashes of a specification and its requirements. They change with what a player must do, and not when text is moved or wrapped anew. */
public final class SpecDigest {
    private static final Set<String> PROSE = Set.of("title", "description", "examples", "$comment", "x-message");

    /** What the keys of an object in a schema are. A field may well be named "title". */
    private enum Keys {
        KEYWORDS,
        FIELD_NAMES
    }

    private SpecDigest() {}

    static String of(Requirement requirement) {
        return of(requirement, requirement.id());
    }

    /** The hash that the requirement would have under another id, such as the one that it had before a rename. */
    static String of(Requirement requirement, String id) {
        return digest(Stream.of(
                        Stream.of(id, requirement.text()),
                        requirement.checkBlocks().stream().map(Fence::text),
                        requirement.scenarios().stream().map(Fence::text),
                        requirement.steps().stream()
                                .map(step -> step.expression() + step.commandsAsText())
                                .sorted())
                .flatMap(Function.identity()));
    }

    public static String of(Spec spec) {
        return of(spec, Map.of());
    }

    /** @param formerIds the ids to hash in place of the current ones, by current id */
    static String of(Spec spec, Map<String, String> formerIds) {
        Protocol protocol = spec.protocol();
        Set<String> seen = new HashSet<>();
        List<String> texts = new ArrayList<>(spec.requirements().stream()
                .map(each -> of(each, formerIds.getOrDefault(each.id(), each.id())))
                .sorted()
                .toList());
        texts.addAll(protocol.types().keySet());
        protocol.inSeconds().stream().map(FieldPath::pointer).sorted().forEach(texts::add);
        // Each of these adds a text only where it is used, so that results which were saved without them stay current.
        protocol.derived().all().forEach(field -> texts.add(field.name() + ":" + field.text()));
        Stream.ofNullable(protocol.batch()).forEach(path -> texts.add("batch:" + path.pointer()));
        protocol.session().openedBy().stream().sorted().forEach(type -> texts.add("opens-session:" + type));
        if (protocol.inResponses()) {
            texts.add("events-in-responses");
        }
        for (EventType type : protocol.types().values()) {
            type.has().forEach(field -> texts.add(field.pointer()));
            type.where()
                    .forEach(condition -> texts.add(condition.field().pointer()
                            + condition.schema().root().json()));
        }
        Stream.concat(Stream.ofNullable(protocol.envelope()), protocol.schemas().values().stream())
                .forEach(schema ->
                        collect(schema.root(), Keys.KEYWORDS, protocol.library().refs(), seen, texts));
        protocol.library()
                .referringFragments()
                .forEach(fragment ->
                        collect(fragment, Keys.KEYWORDS, protocol.library().refs(), seen, texts));
        return digest(texts.stream());
    }

    private static void collect(SchemaNode place, Keys keys, RefResolver refs, Set<String> seen, List<String> texts) {
        if (!seen.add(place.address())) {
            return;
        }
        if (place.json().isValueNode()) {
            texts.add(place.json().toString());
        }
        place.items().forEach(item -> collect(item, Keys.KEYWORDS, refs, seen, texts));
        for (String key : new TreeSet<>(place.json().propertyNames())) {
            if (keys == Keys.FIELD_NAMES || !PROSE.contains(key)) {
                texts.add(key);
                Keys below = keys == Keys.KEYWORDS && key.equals("properties") ? Keys.FIELD_NAMES : Keys.KEYWORDS;
                collect(place.at(key), below, refs, seen, texts);
            }
        }
        if (keys == Keys.KEYWORDS) {
            refs.follow(place).ifPresent(target -> collect(target, Keys.KEYWORDS, refs, seen, texts));
        }
    }

    private static String digest(Stream<String> texts) {
        try {
            byte[] text = texts.map(each -> each.replaceAll("\\s+", ""))
                    .collect(Collectors.joining("\n"))
                    .getBytes(StandardCharsets.UTF_8);
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(text), 0, 6);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }
}
