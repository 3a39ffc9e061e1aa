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
 * Sights a stream of records on one thread. A player writes all its events of a type alike, so most fit the
 * {@link EventTemplate} of an earlier one; the result is the same as without.
 */
final class EventTemplateCache {
    private static final int MOST = 24;
    private static final int LARGEST_SAMPLE = 8 << 10;

    /** Making a mould costs as much as many events, so it is done for only one in so many that fit none, and ever more seldom. */
    private static final int PATIENCE = 64;

    private final EventAnalyzer analyzer;
    private final List<EventTemplate> moulds = new ArrayList<>();
    private final int[] ends = new int[EventTemplateBuilder.MOST_HOLES];
    private long misses;
    private long nextSample = PATIENCE;

    /** The latest mould, until an event has fitted it. */
    private @Nullable EventTemplate unproven;

    EventTemplateCache(EventAnalyzer analyzer) {
        this.analyzer = analyzer;
    }

    /** How many records had to be judged in full. */
    long misses() {
        return misses;
    }

    AnalyzedRecord analyze(RawRecord record) {
        for (int i = 0; i < moulds.size(); i++) {
            EventTemplate template = moulds.get(i);
            AnalyzedRecord analyzed = template.fits(record.bytes(), ends) ? cast(template, record) : null;
            if (analyzed != null) {
                unproven = template.equals(unproven) ? null : unproven;
                // The commonest drift to the front.
                if (i > 0) {
                    Collections.swap(moulds, i, i - 1);
                }
                return analyzed;
            }
        }
        AnalyzedRecord analyzed = analyzer.analyze(record, 0);
        if (++misses >= nextSample && analyzed.placed() && record.bytes().length <= LARGEST_SAMPLE) {
            nextSample = misses + PATIENCE + misses / PATIENCE;
            analyzer.mould(record, analyzed).ifPresent(template -> {
                moulds.remove(unproven);
                unproven = template;
                moulds.subList(Math.min(moulds.size(), MOST - 1), moulds.size()).clear();
                moulds.add(template);
            });
        }
        return analyzed;
    }

    /** A limit that is passed here is passed again on the long way, where the refusal gets its line. */
    private @Nullable AnalyzedRecord cast(EventTemplate template, RawRecord record) {
        try {
            return template.apply(record, ends);
        } catch (CannotRunException cannotRun) {
            return null;
        }
    }
}
