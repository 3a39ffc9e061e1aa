package dev.cuebook.spec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Folder;
import dev.cuebook.testing.Shell;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Slips that switch a check off are findings, and what only looks like one is not. In a page, {@code //} is a line break. */
class SlipsTest {
    private static final String KEYS = "{type: type, session: id, time: at, events: {ping: a.json}}";
    private static final String HEAD = "---//spec: " + KEYS + "//---//";

    @TempDir
    Path temp;

    private Folder write(String name, String page) {
        return new Folder(temp).with(name, page.replace("KEYS", KEYS).replace("//", "\n") + "\n");
    }

    private Folder specification(String folder, String page) {
        write(folder + "a.json", "{\"properties\": {\"n\": {}}}");
        return write(folder + "README.md", HEAD + page);
    }

    private String findings(Object... command) {
        return String.join(", ", Cli.run(command).findings());
    }

    private String build() {
        return findings("build", temp, "--out", temp.resolve("_site"), "--format", "json");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ---//sepc: KEYS//---//It MUST go. {#a}             | README.md:2 warning missing-spec
            ---//Spec: KEYS//---//Text                         | README.md:2 warning missing-spec
            ---//specification: KEYS//---//Text                | README.md:2 warning missing-spec
            ---//spec: [KEYS]//---//Text                       | README.md:2 warning missing-spec
            ---//spec://type: t//events: {a: a.json}//---//Hi  | README.md:2 warning missing-spec
            Hi////It MUST go. {#a}////It MUST stop. {#b}       | README.md:3 warning missing-spec
            ---//spec: false//---//It MUST go. {#a}            | ''
            ---//specs: {weight: 3}//spec: RFC 9110//---//Text | ''
            ---//spec: a: b//---//It MUST go. {#a}             | README.md:2 error front-matter
            ---//talk: KEYS//---//Text                         | ''
            ---//sepc: {events: {'*': {}}}//---//Text          | README.md:2 warning missing-spec
            ---//spec: RFC 9110//type: page//events: [a]//---  | ''
            ---//species: [{type: bird, events: [nests]}]//--- | ''
            ---//sec: {type: log, events: {login: true}}//---  | ''
            ---//special: {events: {gala: {where: Bern}}}//--- | ''
            Hi////## It MUST go {#a}////A passage. {#b}        | ''
            """)
    void aPageThatDeclaresNoSpecification(String page, String expected) {
        write("README.md", page);
        assertThat(build()).isEqualTo(expected);
    }

    @Test
    void aNearMissStopsAnyJudging() {
        write("README.md", "---//sepc: KEYS//---//Text");
        assertThat(Cli.run("test", temp).err()).contains("README.md:2", "did you mean spec?");
    }

    @Test
    void aRequirementOutsideTheFolderIsASlipUnlessTheSpecificationIncludesIt() {
        write("README.md", "It MUST go. {#a}////```yaml check//manual: by eye//```");
        specification("spec/", "Text");
        assertThat(build()).isEqualTo("README.md:1 warning missing-spec");
        specification("spec/", "[Part](../README.md ':include')");
        assertThat(build()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ```yaml//first: {event: ping}                     | README.md:10 warning unlabelled-check
            ```yml//- well-formed://- first: {event: ping}    | README.md:10 warning unlabelled-check
            ```text//first: {event: ping}                     | ''
            ```yaml//first: {name: Ada}                       | ''
            ```yaml//first: Ada                               | ''
            ```yaml//first: {event: ping}//second: {}         | ''
            ```yaml//not: [yaml                               | ''
            ```yaml                                           | ''
            Next//----//```yaml//first: {event: ping}         | ''
            """)
    void aPlainBlockUnderARequirement(String block, String expected) {
        specification("", "It MUST go. {#a}////```yaml check//manual: by eye//```////" + block + "//```");
        assertThat(build()).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            MUST | first: {event: ping}                                         | README.md:4 warning unproven
            MUST | first: {event: ping}//```//```yaml check//manual: also by eye | README.md:4 warning unproven
            MAY  | first: {event: ping}                                         | ''
            MUST | manual: by eye                                               | ''
            """)
    void aCheckThatNothingRunsIsUnproven(String keyword, String check, String expected) {
        specification("", "It " + keyword + " go. {#a}////```yaml check//" + check + "//```");
        assertThat(build()).isEqualTo(expected);
    }

    @Test
    void theCheckOfAManualRequirementNeedNotCatchTheSimulatorsFault() {
        Folder project = new Folder(temp).withOwnProject();
        project.edit("content/monitoring/status.md", "{#airplay}", "{#casting}");
        write(
                "content/monitoring/more.md",
                "It MUST cast. {#airplay}////```yaml check//first: {event: START}//```////```yaml check//manual: the rest by eye//```");
        assertThat(build()).contains("more.md:1 warning unproven").doesNotContain("error unproven");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # the sentence before and after     | its check before and after                                     | stale
            30 seconds        | 20 seconds      | interval: 30s                 | interval: 30s                  | true
            1 minute          | 2 minutes       | interval: 60s                 | interval: 1min                 | true
            30 seconds        | 30 minutes      | interval: 30s                 | interval: 30s                  | true
            1,000 ms          | 2,000 ms        | interval: 1s                  | interval: 1s                   | true
            30 s, within 2 s  | 20 s, within 3 s | interval: 30s, tolerance: 2s | interval: 20s, tolerance: 2s   | true
            30 seconds        | 20 seconds      | interval: 30s                 | interval: 20s, hint: not 30s   | false
            30 seconds        | 20 seconds      | interval: 30s, tolerance: 30s | interval: 20s, tolerance: 30s  | false
            60 seconds        | 1 minute        | interval: 60s                 | interval: 60s                  | false
            30 seconds        | half a minute   | interval: 30s                 | interval: 30s                  | false
            20 seconds        | 30 seconds      | interval: 30s                 | interval: 30s                  | false
            8 s in UTF-8      | 8 s in UTF-16   | interval: 8s                  | interval: 8s                   | false
            """)
    void aNumberThatChangedInTheSentenceOnly(String said, String says, String checked, String checks, boolean stale) {
        String page = "It SHOULD ping every %s. {#a}////```yaml check//every: {event: ping, %s}//```";
        specification("", page.formatted(said, checked));
        new Shell(temp).commit();
        specification("", page.formatted(says, checks));
        assertThat(findings("diff", "HEAD", temp, "--format", "json"))
                .isEqualTo(stale ? "README.md:7 warning stale-number" : "");
    }
}
