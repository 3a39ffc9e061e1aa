package dev.cuebook.scenario.feature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.scenario.Doors;
import dev.cuebook.spec.Spec;
import dev.cuebook.testing.Folder;
import dev.cuebook.text.TextDecoder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FeaturesTest {
    @TempDir
    Path temp;

    @Test
    void theCommittedFeaturesAreUpToDate() throws IOException {
        Path features = Path.of("features");
        Map<String, String> committed = new TreeMap<>();
        try (Stream<Path> files = Files.walk(features)) {
            files.filter(Files::isRegularFile)
                    .forEach(file -> committed.put(
                            features.relativize(file).toString().replace('\\', '/'),
                            TextDecoder.read(file, file.toString())));
        }
        assertThat(committed.equals(Features.derive(Spec.load(Path.of("."))).texts()))
                .withFailMessage("features/ is stale; run ./cuebook build and commit the result")
                .isTrue();
    }

    @Test
    void tagsScenariosWithTheirRequirement() {
        Doors.with(temp, "```gherkin\nScenario: Knock\n  Given a knock\n```\n");
        assertThat(Features.derive(Spec.load(temp)).texts().get("overview.feature"))
                .contains(
                        "  @opens-once\n  Rule: A door MUST open once at most.\n\n    Scenario: Knock\n      Given a knock\n");
    }

    @Test
    void derivesChangesThatTheSchemaRulesOut() {
        Doors.with(temp, "");
        assertThat(Features.derive(Spec.load(temp)).texts().get("schemas.feature"))
                .contains("| /door | absent  |", "| /at   | \"text\"  |")
                .doesNotContain("| /at   | absent");
    }

    @Test
    void removesStaleFeaturesButNeverAUsersOwn() {
        Doors.with(temp, "")
                .with("features/old.feature", FeatureFile.HEADER + " from old.md\nFeature: Old\n")
                .with("features/mine.feature", "Feature: Mine\n");
        Features.derive(Spec.load(temp)).write(temp.resolve("features"));
        assertThat(temp.resolve("features").toFile().list())
                .containsExactlyInAnyOrder("mine.feature", "overview.feature", "schemas.feature");
    }

    @Test
    void refusesToReplaceAUsersFeatureOfTheSameName() {
        Folder folder = Doors.with(temp, "").with("features/overview.feature", "Feature: Mine\n");
        assertThatThrownBy(() -> Features.derive(Spec.load(temp)).write(temp.resolve("features")))
                .isInstanceOf(CannotRunException.class)
                .hasMessageContaining("overview.feature");
        assertThat(folder.read("features/overview.feature")).isEqualTo("Feature: Mine\n");
    }
}
