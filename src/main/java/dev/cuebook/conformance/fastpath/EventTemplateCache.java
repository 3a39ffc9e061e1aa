package dev.cuebook.conformance.fastpath;

import dev.cuebook.capture.RawRecord;
import dev.cuebook.conformance.analysis.AnalyzedRecord;
import dev.cuebook.conformance.analysis.EventAnalyzer;
import dev.cuebook.finding.CannotRunException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Analyzes a stream of records on one thread. A player writes all its events of a type alike, so most fit the
 * {@link EventTemplate} of an earlier one; the result is the same as without.
 */
final class EventTemplateCache {
    private static final int MAX_TEMPLATES = 48;
    private static final int LARGEST_SAMPLE = 8 << 10;

    /** A template costs as much as many events, so one is made only after so many misses, and ever more seldom. */
    private static final int MISSES_PER_TEMPLATE = 64;

    private final EventAnalyzer analyzer;
    private final List<EventTemplate> templates = new ArrayList<>();
    private final EventTemplate.Differences differences = new EventTemplate.Differences();
    private long misses;
    private long nextSample = MISSES_PER_TEMPLATE;

    /** The latest template, until an event has fitted it. */
    private @Nullable EventTemplate unproven;

    EventTemplateCache(EventAnalyzer analyzer) {
        this.analyzer = analyzer;
    }

    /** How many records had to be analyzed in full. */
    long misses() {
        return misses;
    }

    AnalyzedRecord analyze(RawRecord record) {
        for (int i = 0; i < templates.size(); i++) {
            EventTemplate template = templates.get(i);
            AnalyzedRecord analyzed = template.fits(record.bytes(), differences) ? apply(template, record) : null;
            if (analyzed != null) {
                unproven = template.equals(unproven) ? null : unproven;
                // The commonest drift to the front.
                if (i > 0) {
                    Collections.swap(templates, i, i - 1);
                }
                return analyzed;
            }
        }
        AnalyzedRecord analyzed = analyzer.analyze(record);
        if (++misses >= nextSample && analyzed.placedIn() != null && record.bytes().length <= LARGEST_SAMPLE) {
            nextSample = misses + MISSES_PER_TEMPLATE + misses / MISSES_PER_TEMPLATE;
            EventTemplateBuilder.build(analyzer, record, analyzed).ifPresent(template -> {
                templates.remove(unproven);
                unproven = template;
                templates
                        .subList(Math.min(templates.size(), MAX_TEMPLATES - 1), templates.size())
                        .clear();
                templates.add(template);
            });
        }
        return analyzed;
    }

    /** A limit that is exceeded here is exceeded again in the full analysis, which knows the line. */
    private @Nullable AnalyzedRecord apply(EventTemplate template, RawRecord record) {
        try {
            return template.apply(record, differences);
        } catch (CannotRunException cannotRun) {
            return null;
        }
    }
}
