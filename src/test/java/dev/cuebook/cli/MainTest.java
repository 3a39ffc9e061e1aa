package dev.cuebook.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.Needs;
import dev.cuebook.testing.Shell;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.jsoup.parser.Parser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.Command;

class MainTest {
    @TempDir
    Path temp;

    @Test
    void suggestsTheCommandOrOptionThatWasMeant() {
        assertThat(Cli.run("biuld").status()).isEqualTo(2);
        assertThat(Cli.run("biuld", "--strict").err()).contains("did you mean build?");
        assertThat(Cli.run("help", "biuld").err()).contains("did you mean build?");
        assertThat(Cli.run("build", "--strcit").err()).contains("did you mean --strict?", "See 'cuebook build --help'");
        assertThat(Cli.run("build", "--fromat=json").err()).contains("did you mean --format?");
        assertThat(Cli.run("build", "--format", "jsno").err()).contains("did you mean json?");
        assertThat(Cli.run("build", "a", "b").err()).contains("unexpected argument b");
    }

    @Test
    void printsAStackTraceOnlyOnRequest() {
        assertThat(Cli.run("check", "missing.jsonl").err()).hasLineCount(1);
        Cli traced = Cli.run("check", "missing.jsonl", "--stack-trace");
        assertThat(traced.status()).isEqualTo(2);
        assertThat(traced.err())
                .startsWith("cuebook: cannot read missing.jsonl")
                .contains("at dev.cuebook.cli.CheckCommand", "NoSuchFileException");
    }

    static Stream<String> commands() {
        return Stream.of(Main.class.getAnnotation(Command.class).subcommands())
                .map(type -> type.getAnnotation(Command.class).name());
    }

    @Test
    void aFileMayHaveTheNameOfACommand() {
        assertThat(Cli.run("check", "build", "--name", "help").err()).contains("cannot read build");
    }

    @ParameterizedTest
    @MethodSource("commands")
    void everyCommandsHelpHasAnExample(String command) {
        Cli help = Cli.run(command, "--help");
        assertThat(help.status()).isZero();
        assertThat(help.out())
                .containsPattern("(?m)^Usage: cuebook " + command)
                .containsPattern("(?s)\nExamples?:\n.*cuebook " + command);
        assertThat(Cli.run("help", command)).isEqualTo(help);
        assertThat(Cli.run("--help").out()).contains("\n  " + command + " ");
    }

    @Test
    void bashCompletesCommandsOptionsAndFormats() {
        Needs.program("bash");
        new Folder(temp).with("completion", Cli.run("completion").out());
        String script = """
                source ./completion
                try() { COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); COMP_LINE="$*"; _complete_cuebook 2>/dev/null; echo "${COMPREPLY[*]}"; }
                try cuebook dif
                try cuebook test --fau
                try cuebook check --format mark
                """;
        assertThat(new Shell(temp).run("bash", "-c", script).lines()).containsExactly("diff", "--fault", "markdown");
    }

    @Test
    void coloursOnlyATerminalThatWantsIt() {
        assertThat(Terminal.wantsColour(Map.of())).isTrue();
        assertThat(Terminal.wantsColour(Map.of("NO_COLOR", ""))).isTrue();
        assertThat(Terminal.wantsColour(Map.of("NO_COLOR", "1"))).isFalse();
    }

    @Test
    void stopsQuietlyWhenItsReaderHasSeenEnough() throws Exception {
        Process process = start("simulate", "--sessions", "100000000").start();
        assertThat(process.getInputStream().read()).isEqualTo('{');
        process.getInputStream().close();
        assertThat(process.getErrorStream()).isEmpty();
        assertThat(process.waitFor()).isZero();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void failsWhenItsOutputIsLost() throws Exception {
        Process process =
                start("--version").redirectOutput(new File("/dev/full")).start();
        assertThat(process.getErrorStream())
                .asString(StandardCharsets.UTF_8)
                .startsWith("cuebook: cannot write standard output");
        assertThat(process.waitFor()).isEqualTo(2);
    }

    @Test
    void underGithubActionsNoInputBecomesAWorkflowCommand() {
        new Folder(temp).with("::stop-commands::x", "{\"event_name\": \"##[add-mask]x\", \"session_id\": \"a\"}\n");
        String text = underActions("check", "::stop-commands::x");
        assertThat(text).contains("## [add-mask]x", ": :stop-commands::x:1").doesNotContainPattern("##\\[|(?m)^\\s*::");
        assertThat(underActions("check", "missing\n\u00a0 ::error::##[x]"))
                .contains("cannot read missing", ": :error::## [x]");
        assertThat(underActions("check", "::stop-commands::x", "--format", "github"))
                .startsWith("::error file=%3A%3Astop")
                .contains("## [add-mask]x")
                .doesNotContain("##[");
    }

    @ParameterizedTest
    @ValueSource(strings = {"json", "junit", "html"})
    void aReportForProgramsSpellsAWorkflowCommandAnotherWay(String format) {
        Cli check = Cli.runWithInput(
                "{\"event_name\": \"##[add-mask]x\", \"session_id\": \"a\"}\n", "check", "-", "--format", format);
        assertThat(check.out()).doesNotContain("##[");
        assertThat(format.equals("json") ? check.json().toString() : Parser.unescapeEntities(check.out(), false))
                .contains("##[add-mask]x");
    }

    private String underActions(String... arguments) {
        return new Shell(temp)
                .with("GITHUB_ACTIONS", true)
                .attempt(start(arguments).command().toArray())
                .out();
    }

    private static ProcessBuilder start(String... arguments) {
        return new ProcessBuilder(
                Stream.concat(Cli.command().stream(), Stream.of(arguments)).toList());
    }
}
