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

    /** A template costs as much as several events, so none is made before so many misses. */
    private static final int MISSES_BEFORE_FIRST = 64;

    /** After 3,200 misses, 100 more must come before the next template is made. So input that never fits costs few templates. */
    private static final int SPACING_DIVISOR = 32;

    /** A template that no event has fitted during so many misses is dropped, since each miss has to try it. */
    private static final int MISSES_ON_TRIAL = 64;

    private static final class Entry {
        final EventTemplate template;
        long keptUntilMiss;

        Entry(EventTemplate template, long keptUntilMiss) {
            this.template = template;
            this.keptUntilMiss = keptUntilMiss;
        }
    }

    private final EventAnalyzer analyzer;
    private final List<Entry> templates = new ArrayList<>();
    private final EventTemplate.Differences differences = new EventTemplate.Differences();
    private long misses;
    private long nextSample = MISSES_BEFORE_FIRST;

    EventTemplateCache(EventAnalyzer analyzer) {
        this.analyzer = analyzer;
    }

    /** How many records had to be analyzed in full. */
    long misses() {
        return misses;
    }

    AnalyzedRecord analyze(RawRecord record) {
        // A derived field may depend on any part of any value, so a template could not tell which values are harmless.
        if (!record.advice().isEmpty()
                || record.problem() != null
                || !analyzer.protocol().derived().isEmpty()) {
            return analyzer.analyze(record);
        }
        for (int i = 0; i < templates.size(); i++) {
            Entry entry = templates.get(i);
            AnalyzedRecord analyzed = apply(entry.template, record);
            if (analyzed != null) {
                entry.keptUntilMiss = Long.MAX_VALUE;
                // The commonest drift to the front.
                if (i > 0) {
                    Collections.swap(templates, i, i - 1);
                }
                return analyzed;
            }
        }
        AnalyzedRecord analyzed = analyzer.analyze(record);
        if (++misses >= nextSample && analyzed.placedIn() != null && record.bytes().length <= LARGEST_SAMPLE) {
            nextSample = misses + misses / SPACING_DIVISOR;
            EventTemplateBuilder.build(analyzer, record, analyzed).ifPresent(this::add);
        }
        return analyzed;
    }

    private void add(EventTemplate template) {
        templates.removeIf(entry -> entry.keptUntilMiss <= misses);
        if (templates.size() == MAX_TEMPLATES) {
            templates.remove(MAX_TEMPLATES - 1);
        }
        templates.add(new Entry(template, misses + MISSES_ON_TRIAL));
    }

    /** A limit that is exceeded here is exceeded again in the full analysis, which knows the line. */
    private @Nullable AnalyzedRecord apply(EventTemplate template, RawRecord record) {
        try {
            return template.fits(record.bytes(), differences) ? template.apply(record, differences) : null;
        } catch (CannotRunException cannotRun) {
            return null;
        }
    }
}
