package dev.cuebook.text;

import dev.cuebook.finding.InvalidInputException;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Builds {@link Yaml} from the parser's events, which is where depth and alias expansion can be bounded. */
final class YamlReader {
    private static final Pattern INTEGER = Pattern.compile("[-+]?[0-9]+");
    private static final Pattern DECIMAL = Pattern.compile("[-+]?[0-9]*\\.?[0-9]+([eE][-+]?[0-9]{1,3})?");

    /** As in {@code !!str 1}. */
    private static final Optional<String> TEXT_TAG = Optional.of("tag:yaml.org,2002:str");

    private record Anchored(Yaml value, int size, int height) {}

    private final Location start;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private List<String> lines = List.of();
    private int size;
    private int deepest;

    YamlReader(Location start) {
        this.start = start;
    }

    Yaml read(String text) {
        lines = text.lines().toList();
        try {
            LoadSettings settings = LoadSettings.builder()
                    .setCodePointLimit(Limit.PAGE_SIZE.max())
                    .setBufferSize(text.length() + 1)
                    .build();
            Iterator<Event> events = new Parse(settings).parseString(text).iterator();
            Yaml document = null;
            while (events.hasNext()) {
                Event event = events.next();
                if (event instanceof NodeEvent) {
                    if (document != null) {
                        throw new InvalidInputException(
                                locate(event), "a second YAML document begins here; remove the --- above it");
                    }
                    document = value(event, locate(event), events, 0);
                }
            }
            return document != null ? document : new Yaml.Mapping(start, Map.of());
        } catch (MarkedYamlEngineException e) {
            int last = (int) Math.max(0, text.stripTrailing().lines().count() - 1);
            int line = e.getProblemMark()
                    .map(mark -> Math.min(mark.getLine(), last))
                    .orElse(0);
            throw new InvalidInputException(start.plus(line), "invalid YAML: " + e.getProblem());
        } catch (YamlEngineException | IllegalArgumentException e) {
            throw new InvalidInputException(
                    start,
                    "invalid YAML: "
                            + String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
        }
    }

    private Yaml value(Event event, Location at, Iterator<Event> events, int depth) {
        if (event instanceof AliasEvent alias) {
            Anchored anchored = anchors.get(alias.getAlias().getValue());
            if (anchored == null) {
                throw new InvalidInputException(
                        at, "invalid YAML: no anchor for *" + alias.getAlias() + "; quote text that begins with *");
            }
            count(anchored.size(), depth + anchored.height(), at);
            return anchored.value();
        }
        int sizeBefore = size;
        int deepestBefore = deepest;
        deepest = 0;
        count(1, depth, at);
        Yaml value = event instanceof ScalarEvent scalar
                ? new Yaml.Scalar(
                        at,
                        scalar.getValue(),
                        scalar.isPlain() && !scalar.getTag().equals(TEXT_TAG),
                        scalar.getTag().isPresent() && !scalar.getTag().equals(TEXT_TAG),
                        lineStarts(scalar, at))
                : event.getEventId() == Event.ID.SequenceStart
                        ? sequence(at, events, depth)
                        : mapping(at, events, depth);
        ((NodeEvent) event)
                .getAnchor()
                .ifPresent(anchor ->
                        anchors.put(anchor.getValue(), new Anchored(value, size - sizeBefore, deepest - depth)));
        deepest = Math.max(deepest, deepestBefore);
        return value;
    }

    /** Finds each line of a scalar in its value, where YAML may have joined the lines and has dropped quotes and indentation. */
    private List<Integer> lineStarts(ScalarEvent scalar, Location at) {
        Mark from = scalar.getStartMark().orElseThrow();
        int last = Math.min(scalar.getEndMark().orElseThrow().getLine(), lines.size() - 1);
        int first = at.line() - start.line();
        if (last <= first) {
            return List.of();
        }
        String value = scalar.getValue();
        List<Integer> starts = new ArrayList<>();
        int index = 0;
        for (int line = first; line <= last && index < value.length(); line++) {
            if (line > first) {
                starts.add(index);
            }
            boolean isHeader = line == from.getLine() && (scalar.isLiteral() || scalar.isFolded());
            int[] written = line < from.getLine() || isHeader
                    ? new int[0]
                    : lines.get(line)
                            .codePoints()
                            .skip(line == from.getLine() ? from.getColumn() : 0)
                            .toArray();
            for (int character : written) {
                if (index < value.length() && value.codePointAt(index) == character) {
                    index += Character.charCount(character);
                }
                while (index < value.length() && Character.isWhitespace(value.charAt(index))) {
                    index++;
                }
            }
        }
        return List.copyOf(starts);
    }

    private Yaml sequence(Location at, Iterator<Event> events, int depth) {
        List<Yaml> values = new ArrayList<>();
        for (Event next = events.next(); next instanceof NodeEvent; next = events.next()) {
            values.add(value(next, locate(next), events, depth + 1));
        }
        return new Yaml.Sequence(at, List.copyOf(values));
    }

    private Yaml mapping(Location at, Iterator<Event> events, int depth) {
        Map<String, Yaml> values = new LinkedHashMap<>();
        for (Event next = events.next(); next instanceof NodeEvent; next = events.next()) {
            Yaml key = value(next, locate(next), events, depth + 1);
            if (values.put(key.text(), value(events.next(), key.location(), events, depth + 1)) != null) {
                throw key.invalid("the key " + key.text() + " is repeated; keep one");
            }
        }
        return new Yaml.Mapping(at, Collections.unmodifiableMap(values));
    }

    private void count(int values, int depth, Location at) {
        size += values;
        deepest = Math.max(deepest, depth);
        if (size > Limit.YAML_NODES.max()) {
            throw Limit.YAML_NODES.exceededAt(at);
        }
        if (depth > Limit.NESTING.max()) {
            throw Limit.NESTING.exceededAt(at);
        }
    }

    private Location locate(Event event) {
        return start.plus(event.getStartMark().map(mark -> mark.getLine()).orElse(0));
    }

    /** What an unquoted scalar means. */
    static @Nullable Object plainValue(String plain) {
        return switch (plain) {
            case "", "~", "null", "Null", "NULL" -> null;
            case "true", "True", "TRUE" -> true;
            case "false", "False", "FALSE" -> false;
            default -> {
                if (plain.length() > Limit.NUMBER_DIGITS.max()) {
                    yield plain;
                }
                if (INTEGER.matcher(plain).matches()) {
                    var whole = new BigInteger(plain);
                    yield whole.bitLength() < Integer.SIZE ? Integer.valueOf(whole.intValue()) : whole;
                }
                yield DECIMAL.matcher(plain).matches() ? new BigDecimal(plain) : plain;
            }
        };
    }
}
