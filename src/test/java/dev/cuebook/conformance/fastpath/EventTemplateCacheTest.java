package dev.cuebook.conformance.fastpath;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cuebook.capture.RawRecord;
import dev.cuebook.conformance.analysis.AnalyzedRecord;
import dev.cuebook.conformance.analysis.EventAnalyzer;
import dev.cuebook.conformance.check.EventSummary;
import dev.cuebook.finding.Location;
import dev.cuebook.spec.Spec;
import dev.cuebook.testing.Cli;
import dev.cuebook.testing.Mutations;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EventTemplateCacheTest {
    private static final List<String> SCALARS = List.of(
            "0",
            "7",
            "-1",
            "-0",
            "01",
            "1.5",
            "1e3",
            "1e400",
            "1790000000",
            "1790000000123",
            "99999999999999999999",
            "1" + "0".repeat(40),
            "true",
            "null",
            "nul",
            "",
            "{}",
            "[1]",
            "1 2",
            "\"\"",
            "\"null\"",
            "\"Live\"",
            "\"STOP\"",
            "\"Warning\"",
            "\"Fatal\"",
            "\"é\"",
            "\"\\u0041\"",
            "\"\\x\"",
            "\"a\tb\"",
            "\"a\\\"b\"",
            "\"open",
            "\"https:\\/\\/a.example\\/b\"",
            "\"https://a.example/b?hdnts=1\"",
            "\"3B5F3D86-268E-4C45-9C6B-F1E1A399F82A\"");
    private static final Pattern SCALAR = Pattern.compile("(?<=\":)(\"[^\"]*\"|[\\w.-]+)");

    private static List<Object> gist(AnalyzedRecord analyzed) {
        EventSummary event = analyzed.summary();
        return Arrays.asList(
                analyzed.placement(),
                analyzed.isMalformedError(),
                analyzed.isObject(),
                analyzed.unclaimed(),
                event.matches(),
                event.time(),
                event.digest(),
                event.values(),
                event.failures());
    }

    /** Samples with failures of their own are among those that templates are made of. */
    @Test
    void anEventThatFitsATemplateIsAnalyzedAsItWouldBeInFull() {
        EventAnalyzer analyzer = Spec.bundled().checker().analyzer();
        var random = new Random(17);
        long fitted = 0;
        for (String event : Cli.run("simulate", "--sessions", 40)
                .out()
                .lines()
                .filter(line -> !line.contains("HEARTBEAT") || random.nextInt(8) == 0)
                .toList()) {
            String sample = random.nextBoolean() ? event : varied(event.replace("bitrate", "bitRate"), random);
            var templates = new EventTemplateCache(analyzer);
            for (int round = 0; round < 200; round++) {
                String text =
                        round < 64 ? sample : round % 10 == 0 ? Mutations.of(sample, random) : varied(sample, random);
                RawRecord record = RawRecord.of(new Location("events", 1), text);
                assertThat(gist(templates.analyze(record))).as(text).isEqualTo(gist(analyzer.analyze(record)));
            }
            fitted += 200 - templates.misses();
        }
        assertThat(fitted).isGreaterThan(1_000);
    }

    /** A real bug is in every event, each time with another value. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "position": "%d"
            "position_timestamp": %d
            "stream_type": "kind %d"
            """)
    void eventsWithTheSameMistakeShareATemplateAndQuoteTheirOwnValues(String member) {
        EventAnalyzer analyzer = Spec.bundled().checker().analyzer();
        var templates = new EventTemplateCache(analyzer);
        for (int i = 0; i < 500; i++) {
            String text = """
                    {"event_name": "HEARTBEAT", "session_id": "5c0f8a52-7d1e-4b63-9a47-2e8b6c1d3f90",
                     "timestamp": 1790000000000, "version": 1, "data": {%s}}""".formatted(member.formatted(i));
            RawRecord record = RawRecord.of(new Location("events", 1), text);
            AnalyzedRecord analyzed = templates.analyze(record);
            assertThat(analyzed.summary().failures()).isNotEmpty();
            assertThat(gist(analyzed)).isEqualTo(gist(analyzer.analyze(record)));
        }
        assertThat(templates.misses()).isLessThan(100);
    }

    private static String varied(String event, Random random) {
        var places = SCALAR.matcher(event).results().toList();
        var place = places.get(random.nextInt(places.size()));
        return event.substring(0, place.start())
                + SCALARS.get(random.nextInt(SCALARS.size()))
                + event.substring(place.end());
    }
}
