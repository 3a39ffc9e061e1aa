package dev.cuebook;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.finding.Finding;
import dev.cuebook.project.Progress;
import dev.cuebook.report.SavedResult;
import dev.cuebook.scenario.RequirementVerdict;
import dev.cuebook.scenario.Suite;
import dev.cuebook.scenario.SuiteResult;
import dev.cuebook.spec.Spec;
import dev.cuebook.steps.StepLibraries;
import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.Needs;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The specification and the driver in {@code examples/mcp}. */
class McpExampleTest {
    private static final Path EXAMPLE = Path.of("examples", "mcp");

    @Test
    void eachRequirementIsProvenAbleToFailAndTheSavedResultIsCurrent() {
        Spec spec = Spec.load(EXAMPLE);
        SuiteResult run = Suite.run(spec, StepLibraries.of(spec), null, Progress.NONE);
        assertThat(run.findings()).extracting(Finding::rule).containsExactly("not-run");
        assertThat(run.verdicts().values()).hasSizeGreaterThanOrEqualTo(12).allMatch(RequirementVerdict::proven);
        assertThat(SavedResult.readAll(spec, finding -> {})).singleElement().matches(result -> !result.outdated());
    }

    @Test
    void theServersPingMayHaveTheIdOfAnAnsweredRequest() {
        String session = """
                {"jsonrpc":"2.0","id":0,"method":"initialize","params":{"protocolVersion":"2025-11-25","capabilities":{},"clientInfo":{"name":"d","version":"1"}}}
                {"jsonrpc":"2.0","id":0,"result":{"protocolVersion":"2025-11-25","capabilities":{},"serverInfo":{"name":"s","version":"3"}}}
                {"jsonrpc":"2.0","method":"notifications/initialized"}
                {"jsonrpc":"2.0","id":1,"method":"tools/list"}
                {"jsonrpc":"2.0","id":1,"result":{"tools":[]}}
                {"jsonrpc":"2.0","id":1,"method":"ping"}
                {"jsonrpc":"2.0","id":1,"result":%s}
                """;
        Object[] check = {"check", "-", "--spec", "examples/mcp", "--format", "json"};

        assertThat(Cli.runWithInput(session.replace("%s", "{}"), check).findings())
                .isEmpty();
        assertThat(Cli.runWithInput(session.replace("%s", "{\"pong\":true}"), check)
                        .findings())
                .singleElement()
                .asString()
                .endsWith("error ping-answered");
    }

    @Test
    void aRecordedSessionPasses() {
        Cli check = Cli.run(
                "check",
                Needs.shared("protocols/mcp/session.jsonl"),
                "--spec",
                EXAMPLE,
                "--complete",
                "--format",
                "json");
        assertThat(check.findings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # the server's output, edited        | scenarios of    | breaks
            s/"progress":2/"progress":1/          | progress-rises  | progress-rises
            s/-32601/-32600/                      | error-code      | error-code
            /"result":{}/p                        | ping-answered   | answered-once
            1i Listening                          | ping-answered   | json-rpc
            s/"inputSchema"/"input"/              | result-fits-method | result-fits-method
            s/"result":{}/"result":{"a":1}/       | ping-answered   | ping-answered
            s/"error":{/"result":{"protocolVersion":"2025-11-25",/ | strangers-refused | strangers-refused
            /roots.list/s/"id":1/"id":0/          | ids-not-reused  | ids-not-reused
            """)
    void aBrokenServerFails(String edit, String tag, String broken, @TempDir Path temp) {
        Needs.program("sed");
        Path server = Needs.npm("examples/mcp/node_modules/@modelcontextprotocol/server-everything/dist/index.js");
        new Folder(temp).with("server.sh", "node '%s' stdio | sed -u '%s'".formatted(server, edit));
        String driver = "node examples/mcp/driver.js sh '" + temp.resolve("server.sh") + "'";
        Cli test = Cli.run("test", EXAMPLE, "--tags", tag, "--player", driver, "--format", "json");
        assertThat(test.status()).as(test.err()).isEqualTo(1);
        assertThat(test.json().get("findings").findValuesAsString("rule")).contains(broken);
    }
}
