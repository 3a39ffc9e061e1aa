package dev.cuebook.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Protocols of others, specified in {@code src/test/resources/protocols} on their own unchanged schemas. */
class RealProtocolsTest {
    @TempDir
    Path temp;

    private Folder project(String protocol) {
        return new Folder(temp)
                .withCopy("", Needs.shared("protocols/" + protocol))
                .withCopy("README.md", Path.of("src/test/resources/protocols", protocol + ".md"));
    }

    private List<String> findingsIn(String glob) throws IOException {
        PathMatcher matcher = temp.getFileSystem().getPathMatcher("glob:" + glob);
        try (Stream<Path> files = Files.walk(temp)) {
            Stream<Path> captures =
                    files.filter(file -> matcher.matches(temp.relativize(file))).sorted();
            Cli run = Cli.run(
                    Stream.concat(Stream.of("check", "--complete", "--spec", temp, "--format", "json"), captures)
                            .toArray());
            assertThat(run.err()).isEmpty();
            assertThat(run.json().get("events").asInt()).isPositive();
            return run.findings();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mcp               | session.jsonl
            openlineage       | airflow/*
            openlineage       | spark*/*
            openlineage       | {other-first,jobevent}.jsonl
            cucumber-messages | *.ndjson
            """)
    void realEventsGiveNoFinding(String protocol, String captures) throws IOException {
        project(protocol);

        assertThat(findingsIn(captures)).isEmpty();
    }

    /** The examples of CloudEvents were written for readers: two pairs share an id, and words stand in for base64. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            openlineage | job-changes.jsonl       | 2 error same-job
            openlineage | baduuid.jsonl           | 1 error malformed-event
            openlineage | micro-wrong-order.jsonl | 1 error start-first, 2 error nothing-after-end
            cloudevents | examples.jsonl          | 1 error malformed-event, 4 error unique-id, 6 error unique-id
            cloudevents | batch.json              | 1 error malformed-event
            """)
    void brokenEventsGiveTheirFindings(String protocol, String capture, String expected) throws IOException {
        project(protocol);

        assertThat(findingsIn(capture))
                .map(finding -> finding.replace(capture + ":", ""))
                .containsExactlyInAnyOrder(expected.split(", "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            mcp               | session.jsonl     | "method":"initialize"        | "method":"ping"                        | initialize-first
            mcp               | session.jsonl     | "id":1,"result":{}           | "method":"notifications/x"             | answered
            mcp               | session.jsonl     | "id":3,"result"              | "id":4,"result"                        | answered, answered-once
            mcp               | session.jsonl     | "id":7,"error"               | "id":"7","error"                       | answered, asked
            mcp               | session.jsonl     | "jsonrpc":"2.0","id":4}      | "jsonrpc":"2.0","id":3}                | fresh-id, asked
            mcp               | session.jsonl     | "progress":2                 | "progress":1                           | progress-rises
            mcp               | session.jsonl     | "id":7,"error"               | "id":7,"result":{},"error"             | result-or-error
            openlineage       | other-first.jsonl | "START"                      | "RUNNING"                              | start-first
            openlineage       | other-first.jsonl | "OTHER"                      | "START"                                | start-once
            openlineage       | other-first.jsonl | "COMPLETE"                   | "RUNNING"                              | ends
            openlineage       | other-first.jsonl | "START"                      | "FAIL"                                 | start-first, nothing-after-end
            openlineage       | other-first.jsonl | "run":{                      | "run":{"facets":{"nominalTime":{"_producer":"a:b","_schemaURL":"a:b"}}, | facets
            cucumber-messages | retry.ndjson      | "id":"17"                    | "id":"21"                              | unique-id
            cucumber-messages | retry.ndjson      | "31","testStepId":"24","test | "30","testStepId":"24","test           | step-finishes
            cucumber-messages | retry.ndjson      | "attempt":2                  | "attempt":3                            | attempts
            cucumber-messages | minimal.ndjson    | {"testRunStarted":{"id":"5", | {"testRunFinished":{"success":true,    | nothing-after-run
            cloudevents       | batch.json        | "/mycontext/9"               | "/mycontext/4","id":"B234-1234-1234"},{"specversion":"1.0","type":"a","source":"b" | malformed-event, unique-id
            """)
    void aSmallEditBreaksEachRule(String protocol, String capture, String before, String after, String rules)
            throws IOException {
        project(protocol).edit(capture, before, after);

        assertThat(findingsIn(capture))
                .map(finding -> finding.replaceAll(".* error ", ""))
                .containsOnly(rules.split(", "));
    }
}
