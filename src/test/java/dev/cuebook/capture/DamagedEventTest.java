package dev.cuebook.capture;

import static dev.cuebook.capture.CaptureForms.pretty;
import static dev.cuebook.capture.CaptureForms.quoted;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.capture.CaptureForms.Form;
import dev.cuebook.capture.CaptureForms.Kind;
import dev.cuebook.conformance.CheckResult;
import dev.cuebook.conformance.Checker;
import dev.cuebook.finding.CannotRunException;
import dev.cuebook.finding.Level;
import dev.cuebook.project.Progress;
import dev.cuebook.spec.Spec;
import dev.cuebook.text.EventJson;
import dev.cuebook.text.Json;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.node.ObjectNode;

/** Damages one event of a capture. Each event has a session of its own, so that no other check can notice its loss. */
class DamagedEventTest {
    private static final Checker CHECKER = Spec.bundled().checker();
    private static final int RANDOM_DAMAGES = Integer.getInteger("damages", 40);

    private static final List<String> REPLACEMENTS = List.of(
            "{}",
            "null",
            "42",
            "true",
            "[]",
            "[1]",
            "[{}]",
            "\"\"",
            "\"STOP\"",
            "{\"a\":1}",
            "{\"text\":\"a\"}",
            "{\"error\":{\"code\":500}}",
            "{\"events\":[]}",
            "{",
            "{\"",
            "[object Object]",
            "undefined",
            "NaN",
            "Bad Gateway",
            "<html><body>502</body></html>",
            "a=1&b=2",
            "Event@1f32e575",
            "?");

    @TempDir
    Path temp;

    private static List<String> events(Random random) throws IOException {
        List<String> events = new ArrayList<>();
        for (String line : Files.readAllLines(Path.of("src/test/resources/captures/clean.jsonl"))
                .subList(0, 4)) {
            var event = (ObjectNode) Json.MAPPER.readTree(line);
            event.put("session_id", new UUID(random.nextLong(), random.nextLong()).toString());
            // Android sends the data first, and the web player last.
            events.add((random.nextBoolean() ? event : event.set("data", event.remove("data"))).toString());
        }
        Collections.shuffle(events, random);
        return events;
    }

    private static List<String> damagesOf(String event, Random random) {
        var json = (ObjectNode) Json.MAPPER.readTree(event);
        List<String> damages = new ArrayList<>(REPLACEMENTS);
        for (String key : json.propertyNames()) {
            damages.add(json.deepCopy().without(key).toString());
            damages.add(json.deepCopy().retain(key).toString());
            damages.add(json.deepCopy().putNull(key).toString());
            damages.add(event.replace('"' + key + "\":", "\"x\":"));
            damages.add(event.replace('"' + key + "\":", key + ":"));
        }
        damages.addAll(List.of(
                quoted(event),
                quoted(quoted(event)),
                event.replace("\"", "\\\""),
                event.replace('"', '\''),
                event.replace("\"", ""),
                event.replace("\"", "").replace(':', '='),
                event.replace('"', '”'),
                event.replace(",", ""),
                event.toUpperCase(Locale.ROOT),
                event.replace("event_name", "eventName").replace("session_id", "sessionId"),
                event.replace("event_name", "e").replace("session_id", "s").replace("timestamp", "t"),
                event.replace("\":1", "\":NaN"),
                event.replace("_name", "_\nname"),
                event.replace("-", "\n-"),
                event.replace("179", "179\n"),
                event.replace("https", "\033[0mhttps"),
                event + "}",
                event.substring(0, event.length() - 1) + ",}",
                event.replaceFirst("\"data\":\\{", "\"data\":"),
                json.get("data").toString(),
                json.valueStream().toList().toString()));
        for (int i = 0; i < RANDOM_DAMAGES; i++) {
            String text = random.nextInt(4) == 0 ? pretty(event) : event;
            int at = 1 + random.nextInt(text.length() - 2);
            int to = Math.min(text.length(), at + 1 + random.nextInt(random.nextBoolean() ? 2 : 200));
            String slip = String.valueOf("{}[]\",:\\x' ".charAt(random.nextInt(11)));
            damages.add(
                    switch (random.nextInt(6)) {
                        case 0 -> text.substring(0, at);
                        case 1 -> text.substring(at);
                        case 2 -> text.substring(0, at) + text.substring(to);
                        case 3 -> text.substring(0, to) + text.substring(at);
                        case 4 -> text.substring(0, at) + slip + text.substring(at + 1);
                        default -> text.substring(0, at) + slip + text.substring(at);
                    });
        }
        return damages.stream().filter(DamagedEventTest::isWrong).toList();
    }

    /** What only a stream can tell from a program's own wrapping. */
    private static List<String> wrappingsOf(String event) {
        return List.of("{\"event\":" + event + "}", "{\"highlight\":" + quoted(event) + "}");
    }

    private static boolean isWrong(String record) {
        return !passes(CHECKER.check("body", List.of(record), CaptureMode.PARTIAL));
    }

    private static boolean passes(CheckResult result) {
        return result.findings().stream().noneMatch(finding -> finding.level() == Level.ERROR);
    }

    private CheckResult check(Form form, List<String> records) throws IOException {
        Path file = Files.writeString(temp.resolve(form.file()), form.save(records));
        return CHECKER.check(
                List.of(file.toString()), InputStream.nullInputStream(), CaptureMode.PARTIAL, Progress.NONE);
    }

    private boolean exitsWithZero(Form form, List<String> records) throws IOException {
        try {
            return passes(check(form, records));
        } catch (CannotRunException refusal) {
            return false;
        }
    }

    private static boolean mustBeNoticed(String event, String damage, Kind kind, int position) {
        boolean showsKey = damage.matches("(?is).*[\"'](event_?name|session_?id)\\\\*[\"'] ?:.*");
        if (kind == Kind.LOG && !isWrong(damage.replaceAll("\n|\033\\[0m", ""))) {
            // A logger splits and colours lines too.
            return false;
        }
        if (kind == Kind.LOG
                ? damage.contains(event) || damage.contains(pretty(event))
                : kind != Kind.STREAM && damage.startsWith(pretty(event))) {
            // The event is whole, and what stands beside it may be any text.
            return false;
        }
        // A string is text in a form that keeps each record in a string of its own.
        boolean isJson = damage.startsWith("{") || (EventJson.parseOrNull(damage) != null && !damage.startsWith("\""));
        return switch (kind) {
            case STREAM -> true;
            case STREAM_FROM_FIRST_EVENT -> position > 0 || isJson || showsKey;
            case STREAM_OF_JSON -> isJson || showsKey;
            case LOG -> showsKey;
        };
    }

    @TestFactory
    Stream<DynamicTest> noDamagedEventPasses() {
        return CaptureForms.ALL.stream()
                .map(form -> DynamicTest.dynamicTest(form.file(), () -> {
                    var random = new Random(form.file().hashCode());
                    List<String> events = events(random);
                    assertThat(check(form, events).events()).isEqualTo(events.size());
                    assertThat(check(form, events).findings()).allMatch(finding -> finding.level() == Level.NOTE);
                    List<String> unnoticed = new ArrayList<>();
                    for (int position : new int[] {0, 1, events.size() - 1}) {
                        List<String> records = new ArrayList<>(events);
                        String event = records.remove(position);
                        assertThat(exitsWithZero(form, records)).isTrue();
                        records.add(position, event);
                        List<String> damages = new ArrayList<>(damagesOf(event, random));
                        damages.addAll(form.kind() == Kind.LOG ? List.of() : wrappingsOf(event));
                        for (String damage : damages) {
                            records.set(position, damage);
                            if (mustBeNoticed(event, damage, form.kind(), position) && exitsWithZero(form, records)) {
                                unnoticed.add(position + ": " + damage);
                            }
                        }
                    }
                    assertThat(unnoticed.stream().limit(3)).isEmpty();
                }));
    }
}
