package dev.cuebook;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.spec.Spec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The monitoring protocol is written in Markdown alone. {@link ProtocolChangeTest} shows that nothing depends on its plain words either. */
class NoProtocolWordsTest {
    @Test
    void noJavaNamesAnEventAFieldAValueOrARequirement() throws IOException {
        Spec spec = Spec.bundled();
        Set<String> words = new TreeSet<>(ProtocolChangeTest.fieldNames());
        spec.requirements().forEach(requirement -> words.add(requirement.id()));
        words.addAll(spec.protocol().types().keySet());
        words.addAll(List.of("On-demand", "Live", "Warning", "Fatal"));
        // Plain words such as "position" are also those of any player, and of Java. Of these, a path is the protocol's.
        String names = words.stream()
                .map(word -> word.matches("[a-z]+")
                        ? "data[./]" + word
                        : word.matches("ERROR|[A-Z][a-z]+") ? '"' + word + '"' : "(?<![\\w-])" + word + "(?![\\w-])")
                .collect(Collectors.joining("|"));
        Pattern named = Pattern.compile(names + "|(?i:heartbeat)");
        assertThat(words).contains("HEARTBEAT", "playback_duration", "start-once");

        try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                assertThat(named.matcher(Files.readString(file)).results().map(MatchResult::group))
                        // An item of the model and of the driver protocol has a metadata_url too.
                        .filteredOn(word -> !(file.toString().matches(".*video.(driver|media).*|.*ModelValue.*")
                                && word.equals("metadata_url")))
                        .as("%s", file)
                        .isEmpty();
            }
        }
    }
}
