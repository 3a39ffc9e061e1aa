package dev.cuebook.diff;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.diff.change.Impact;
import dev.cuebook.testing.Folder;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class RequirementChangesTest {
    private static final String HEAD = """
            ---
            spec:
              type: type
              session: id
              time: at
              events: {ping: a.json, bye: a.json}
            ---
            """;

    @TempDir
    Path temp;

    /** A page in one line: a sentence, then its checks after {@code >>} and its scenarios after {@code %%}. */
    private SpecRevision edition(String side, String written) {
        String page = written.replaceAll(">> ([^>%]*)", "\n\n```yaml check\n$1\n```\n ")
                .replaceAll("%% (.*)", "\n\n```gherkin\n$1\n```\n")
                .replace("//", "\n");
        return SpecRevision.read(new Folder(temp.resolve(side))
                        .with("a.json", "{\"properties\": {\"n\": {}, \"m\": {}}}")
                        .with("README.md", HEAD + page)
                        .project())
                .orElseThrow();
    }

    @ParameterizedTest(name = "{0} to {1}")
    @CsvFileSource(resources = "requirement-changes.txt", delimiterString = "=>", quoteCharacter = '~')
    void classesAChangeOfRequirement(String before, String after, String expected) {
        String found = RequirementChanges.between(edition("before", before), edition("after", after)).stream()
                .map(change -> change.impact() + " " + change.sentence())
                .collect(Collectors.joining(" | "));
        assertThat(found.isEmpty() ? "no change" : found).isEqualTo(expected);
    }

    @Test
    void followsAFragmentToASchemaThatNothingElseUses() {
        String requirement = "It MUST be small. {#small} >> matches: {fields: {n: {$ref: small.json}}}";
        new Folder(temp).with("before/small.json", "{\"maximum\": 9}").with("after/small.json", "{\"maximum\": 5}");

        assertThat(EventChanges.between(edition("before", requirement), edition("after", requirement)))
                .singleElement()
                .satisfies(change -> {
                    assertThat(change.impact()).isEqualTo(Impact.PLAYERS);
                    assertThat(change.sentence()).contains("small.json", "9", "5");
                });
    }
}
