package dev.cuebook;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.ReplayDriver;
import dev.cuebook.testing.Shell;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** What users stored with a release must be built and judged as it was then. The README of {@link #FIXTURES} explains the files. */
class ReleasedFormatTest {
    private static final Folder FIXTURES = new Folder(Path.of("src/test/resources/releases"));
    private static final List<String> RELEASES = List.of("format-1", "9b43f62");

    /** Fields of which only the type is promised. */
    private static final Set<String> FREE_FIELDS = Set.of("message", "details", "reason", "notes", "commit");

    /** The fields whose values are promised in a report that is otherwise compared by its shape. */
    private static final Set<String> VALUES_OF_A_SHAPE = Set.of("format", "seed", "rule", "level", "requirement");

    /** The notes on what {@code check} passed over in a capture. */
    private static final Set<String> FREE_NOTES = Set.of("skipped-record", "skipped-file");

    @TempDir
    Path temp;

    /** One line of a release's list: {@code reports/check.json 1 check ./collected.jsonl}. */
    record Command(String release, List<String> expectedFiles, int status, List<String> words) {
        static Command parse(String release, String line) {
            List<String> columns = Pattern.compile("'[^']*'|\\S+")
                    .matcher(line)
                    .results()
                    .map(word -> word.group().replace("'", ""))
                    .toList();
            List<String> files = columns.get(0).equals("-")
                    ? List.of()
                    : List.of(columns.get(0).split(","));
            List<String> words = new ArrayList<>(columns.subList(2, columns.size()));
            if (columns.get(0).contains(".json")) {
                words.addAll(List.of("--format", "json", "--report", "REPORT"));
            }
            return new Command(release, files, Integer.parseInt(columns.get(1)), words);
        }

        @Override
        public String toString() {
            return release + ": " + String.join(" ", words);
        }
    }

    static Stream<Command> commands() {
        return RELEASES.stream()
                .flatMap(release -> FIXTURES.read(release + ".txt")
                        .lines()
                        .filter(line -> !line.isBlank() && !line.startsWith("#"))
                        .map(line -> Command.parse(release, line)));
    }

    @ParameterizedTest
    @MethodSource("commands")
    void aCommandGivesWhatItGaveThen(Command command) throws Exception {
        Folder stored = copyOf(command.release());
        if (command.words().contains("HEAD")) {
            stored.withCopy("", temp.resolve("earlier"));
            new Shell(temp).commit();
            copyOf(command.release());
        }
        String folder = temp.toRealPath() + File.separator;
        Stream<String> arguments = arguments(command, folder);
        Cli run = command.words().stream().anyMatch(word -> word.startsWith("./"))
                ? Cli.run(arguments.toArray())
                : new Shell(temp)
                        .attempt(
                                Stream.concat(Cli.command().stream(), arguments).toArray());

        String output = run.out() + run.err();
        assertThat(run.status()).as(output).isEqualTo(command.status());
        for (String file : command.expectedFiles()) {
            String expected = FIXTURES.read(command.release() + "/" + file);
            if (file.endsWith(".json")) {
                String report = stored.read("report.json").replace(folder, "");
                assertThat(differences(expected, report, file.endsWith(".shape.json")))
                        .as(output)
                        .isEmpty();
            } else if (file.endsWith("templates.txt")) {
                Stream<String> pages =
                        expected.lines().map(line -> line.split(" ")[0]).distinct();
                assertThat(pages.flatMap(page -> stored.read("site/" + page)
                                .lines()
                                .filter(line -> line.startsWith("= "))
                                .map(line -> page + " " + line)))
                        .containsExactlyElementsOf(expected.lines().toList());
            } else {
                assertThat(expected.lines())
                        .allSatisfy(
                                name -> assertThat(temp.resolve("site/" + name)).isRegularFile());
            }
        }
    }

    @Test
    void aReplacedAssetIsPublished() {
        Folder stored = copyOf("format-1");
        Cli.run("build", temp.resolve("project"), "--out", temp.resolve("site"));
        assertThat(stored.read("site/cuebook/custom.css")).contains("teal");
    }

    @ParameterizedTest
    @FieldSource("RELEASES")
    void aProgramWrittenAgainstTheJavaApiCompilesAndPrintsTheSame(String release) {
        Folder stored = copyOf(release);
        String printed = new Shell(temp)
                .run(Stream.concat(Cli.jvm().stream(), Stream.of("ApiUser.java", temp))
                        .toArray());
        assertThat(printed).isEqualToNormalizingNewlines(stored.read("reports/api.txt"));
    }

    /** A line is a command and its options, such as {@code build --out= --strict}. An option with a value ends in "=". */
    @Test
    void everyCommandKeepsItsOptions() {
        Pattern option = Pattern.compile("(?m)^ {2,6}(?:-\\w, )?(--[a-z-]+=?)");
        assertThat(FIXTURES.read("9b43f62/reports/options.txt").lines())
                .isNotEmpty()
                .allSatisfy(line -> {
                    List<String> words = List.of(line.split(" "));
                    String help = Cli.run(words.get(0), "--help").out();
                    assertThat(option.matcher(help).results().map(found -> found.group(1)))
                            .containsAll(words.subList(1, words.size()));
                });
    }

    private Folder copyOf(String release) {
        return new Folder(temp).withCopy("", FIXTURES.path().resolve(release));
    }

    private Stream<String> arguments(Command command, String folder) {
        return command.words().stream().map(word -> switch (word) {
            case "REPORT" -> folder + "report.json";
            case "REPLAY" -> Cli.shellLine(Cli.java(ReplayDriver.class), temp.resolve("driver-transcript.jsonl"));
            case "SIMULATOR" -> Cli.shellLine(Cli.command(), "driver", "--fault", "key-naming");
            default -> word.startsWith("./") ? folder + word.substring(2) : word;
        });
    }

    private static List<String> differences(String released, String today, boolean onlyShape) {
        var then = (ObjectNode) JsonMapper.shared().readTree(released);
        var now = (ObjectNode) JsonMapper.shared().readTree(today);
        List<String> promisedRules = then.get("findings").findValuesAsString("rule").stream()
                .filter(rule -> !FREE_NOTES.contains(rule))
                .toList();
        for (ObjectNode report : List.of(then, now)) {
            report.withArrayProperty("findings")
                    .removeIf(finding -> finding.path("level").asString().equals("note")
                            && !promisedRules.contains(finding.path("rule").asString()));
        }
        return compare("", "", then, now, onlyShape).toList();
    }

    /** A report may gain fields, but must keep each that it had. */
    private static Stream<String> compare(String parent, String key, JsonNode then, JsonNode now, boolean onlyShape) {
        String at = parent + "/" + key;
        Stream<String> differs = Stream.of(at + " was " + then + ", and is " + now);
        if (then.getNodeType() != now.getNodeType()) {
            return differs;
        } else if (FREE_FIELDS.contains(key)) {
            return Stream.empty();
        } else if (then.isObject()) {
            return then.propertyNames().stream()
                    .flatMap(name -> compare(at, name, then.get(name), now.path(name), onlyShape));
        } else if (then.isArray() && (onlyShape || then.size() == now.size())) {
            return Stream.iterate(0, i -> i < then.size() && (i == 0 || !onlyShape), i -> i + 1)
                    .flatMap(i -> compare(at, String.valueOf(i), then.get(i), now.path(i), onlyShape));
        }
        return then.equals(now) || (onlyShape && !VALUES_OF_A_SHAPE.contains(key)) ? Stream.empty() : differs;
    }
}
