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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class MainTest {
    @TempDir
    Path temp;

    @Test
    void suggestsTheCommandOrOptionThatWasMeant() {
        assertThat(Cli.run("biuld").status()).isEqualTo(2);
        assertThat(Cli.run("biuld", "--strict").err()).contains("did you mean build?");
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

    @ParameterizedTest
    @FieldSource("dev.cuebook.cli.Main#COMMANDS")
    void everyCommandsHelpHasAnExample(String command) {
        Cli help = Cli.run(command, "--help");
        assertThat(help.status()).isZero();
        assertThat(help.out())
                .startsWith("Usage: cuebook " + command)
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

    private static ProcessBuilder start(String... arguments) {
        return new ProcessBuilder(Stream.concat(Cli.command("-XX:TieredStopAtLevel=1").stream(), Stream.of(arguments))
                .toList());
    }
}
