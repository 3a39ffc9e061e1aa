import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.cuebook.api.Cuebook;
import dev.cuebook.api.Verdict;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class MonitoringTest {
    @Test
    void judgesCaptures() {
        Path traces = Path.of(System.getProperty("traces"));
        Cuebook.monitoring().check(traces.resolve("browser-capture.har")).assertPassed();
        Verdict stall = Cuebook.monitoring().check(traces.resolve("stall.jsonl"));
        assertFalse(stall.passed());
        assertTrue(stall.findings().stream().anyMatch(finding -> finding.rule().equals("totals-never-decrease")));
    }
}
