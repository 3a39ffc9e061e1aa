package dev.cuebook.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.finding.BuiltInRule;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Location;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SessionNamesTest {
    @Test
    void shortensAnIdOnlyAsFarAsItStaysDistinctFromEveryOther() {
        List<String> ids = List.of(
                "0192f3a1-7c00-7000-8000-aaaa",
                "0192f3a1-9d00-7000-8000-bbbb",
                "5c0f8a52-7d1e-4b63-9a47-cccc",
                "order-2026-000001",
                "order-2026-000002",
                "A-1");
        List<Finding> findings = Stream.of(0, 2, 3, 5)
                .map(i ->
                        BuiltInRule.DUPLICATE_EVENT.at(new Location("a", 1), "").inSession(ids.get(i)))
                .toList();
        assertThat(SessionNames.of(findings, ids.stream()).values())
                .containsExactlyInAnyOrder("0192f3a1-7…", "5c0f…", "order-2026-000001", "A-1");
    }
}
