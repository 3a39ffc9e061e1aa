package dev.cuebook.conformance.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The warning for a check that names an event which is never in one of its groups. */
class UngroupedEventTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ends: {event: [close, abort], per: part}                      | names abort but never sees one, since its schema lacks the field of per; give it a field with 'per: {abort: FIELD, ...}', or name it under restart
            ends: {event: [close, loose], per: {open: part, close: part}} | names loose but never sees one, since per gives it no field
            follows: {event: close, after: abort, per: part}              | or do not name it
            nothing-after: {event: close, except-one: abort, per: part}   | names abort
            transitions: {next: {open: [abort], abort: []}, per: part}    | names abort
            at-most-once: {event: [open, abort], per: part, restart: abort} | names abort
            ends: {event: [close, abort], per: part, restart: abort}      | ``
            ends: {event: [close, abort], per: {close: part, abort: why}} | ``
            [ends: {event: abort}, ends: {event: [close, abort], per: part}] | ``
            ends: {event: [close, loose], per: part}                      | ``
            at-most-once: {per: part, restart: abort}                     | ``
            """)
    void isAWarningAtTheLineOfPer(String block, String words, @TempDir Path temp) {
        new Folder(temp)
                .with("schemas/part.json", "{\"properties\": {\"type\": {}, \"part\": {}}}")
                .with("schemas/abort.json", "{\"properties\": {\"type\": {}, \"why\": {}}}")
                .with("content/README.md", """
                        ---
                        spec:
                          type: type
                          events: {open: ../schemas/part.json, close: ../schemas/part.json, abort: ../schemas/abort.json, loose: {}}
                        ---
                        It MUST be so. {#so}

                        ```yaml check
                        %s
                        ```
                        """.formatted(block));

        Cli build = Cli.run("build", temp, "--out", temp.resolve("_site"), "--format", "json");

        assertThat(build.status()).as(build.out()).isZero();
        assertThat(build.findings().contains("README.md:9 warning ungrouped-event"))
                .isEqualTo(!words.isEmpty());
        assertThat(build.out()).contains(words);
    }
}
