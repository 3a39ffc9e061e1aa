package dev.cuebook.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cuebook.cli.Main;
import dev.cuebook.cli.Terminal;
import dev.cuebook.project.Progress;
import dev.cuebook.scenario.driver.DriverChannel;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What a command line did: {@code Cli.run("check", file).status()}. */
public record Cli(int status, String out, String err) {

    public static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    public static Cli run(Object... args) {
        return runWithInput("", args);
    }

    public static Cli runWithInput(String input, Object... args) {
        return runWith(input, DriverChannel.Launcher.PROCESSES, args);
    }

    static Cli runWith(String input, DriverChannel.Launcher drivers, Object... args) {
        var out = new ByteArrayOutputStream();
        var err = new ByteArrayOutputStream();
        var terminal = new Terminal(
                new ByteArrayInputStream(input.getBytes(UTF_8)),
                new PrintStream(out, true, UTF_8),
                new PrintStream(err, true, UTF_8),
                new PrintStream(out, true, UTF_8),
                false,
                Progress.NONE,
                drivers);
        int status = Main.run(terminal, Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
        return new Cli(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** The words that start Cuebook as a process of its own, for tests of signals, pipes and heap sizes. */
    public static List<String> command(String... jvmOptions) {
        return java(Main.class, jvmOptions);
    }

    /** A program and its arguments as a line for a shell, such as {@code --player} takes. */
    public static String shellLine(List<String> program, Object... arguments) {
        return Stream.concat(program.stream(), Stream.of(arguments).map(String::valueOf))
                .collect(Collectors.joining("' '", "'", "'"));
    }

    public static List<String> java(Class<?> main, String... jvmOptions) {
        List<String> words = jvm(jvmOptions);
        words.add(main.getName());
        return words;
    }

    /** The words that start Java with the tests' class path, set up for a short run. */
    public static List<String> jvm(String... options) {
        List<String> words = new ArrayList<>(List.of(JAVA, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
        words.addAll(List.of(options));
        words.addAll(List.of("-cp", System.getProperty("java.class.path")));
        return words;
    }

    public JsonNode json() {
        return JsonMapper.shared().readTree(out);
    }

    /** The findings of a JSON report, each as {@code file:line level rule}, with the file's folders left out. */
    public List<String> findings() {
        return json().get("findings")
                .valueStream()
                .map(f -> "%s:%d %s %s"
                        .formatted(
                                f.get("file").asString().replaceAll(".*/", ""),
                                f.get("line").asInt(),
                                f.get("level").asString(),
                                f.get("rule").asString()))
                .toList();
    }
}
