package dev.cuebook.conformance;

import dev.cuebook.conformance.analysis.BoundCheck;
import dev.cuebook.conformance.check.CheckFailure;
import dev.cuebook.conformance.check.EventSummary;
import dev.cuebook.finding.Finding;
import dev.cuebook.finding.Level;
import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Counts every finding, and keeps the first ones of each rule. The result does not depend on the order of calls. */
final class FindingCollector implements FindingSink {
    private static final Comparator<Finding> ORDER = Finding.ORDER
            .thenComparing(finding -> String.valueOf(finding.session()))
            .thenComparing(finding -> finding.details().toString());

    private record Key(String rule, Level level) {}

    private static final class RuleFindings {
        final PriorityQueue<Finding> kept = new PriorityQueue<>(ORDER.reversed());
        long count;
    }

    /** A finding that is made once in a capture, at the earliest event that has it. */
    private record First(Instant time, String session, Finding finding) {}

    private final Map<Key, RuleFindings> byRule = new HashMap<>();
    private final Map<String, First> firsts = new HashMap<>();

    synchronized FindingCollector copy() {
        var copy = new FindingCollector();
        byRule.forEach((key, findings) -> {
            RuleFindings same = copy.findingsOf(key);
            same.kept.addAll(findings.kept);
            same.count = findings.count;
        });
        copy.firsts.putAll(firsts);
        return copy;
    }

    void add(Finding finding) {
        add(new Key(finding.rule(), finding.level()), finding.location(), () -> finding);
    }

    @Override
    public void add(Finding finding, EventSummary event) {
        add(finding);
    }

    @Override
    public void add(
            BoundCheck check,
            CheckFailure failure,
            EventSummary event,
            @Nullable String session,
            Supplier<List<Finding.Evidence>> evidence) {
        Supplier<Finding> finding = () -> check.finding(failure, event.location(), session, evidence.get());
        String rule = check.requirement().id();
        if (failure.reporting() == CheckFailure.Reporting.ONCE_PER_CAPTURE) {
            addOnce(rule + " " + failure.pointer(), event.time(), String.valueOf(session), finding);
        } else {
            add(new Key(rule, check.level(failure)), event.location(), finding);
        }
    }

    private synchronized void addOnce(String subject, Instant time, String session, Supplier<Finding> finding) {
        First known = firsts.get(subject);
        if (known == null
                ? firsts.size() < 2 * Limit.FINDINGS_LISTED.max()
                : time.isBefore(known.time())
                        || (time.equals(known.time()) && session.compareTo(known.session()) < 0)) {
            firsts.put(subject, new First(time, session, finding.get()));
        }
    }

    private synchronized void add(Key key, Location location, Supplier<Finding> finding) {
        RuleFindings findings = findingsOf(key);
        if (++findings.count <= Limit.FINDINGS_LISTED.max()) {
            findings.kept.add(finding.get());
        } else if (location.compareTo(findings.kept.element().location()) <= 0) {
            findings.kept.add(finding.get());
            findings.kept.remove();
        }
    }

    private RuleFindings findingsOf(Key key) {
        return byRule.computeIfAbsent(key, unseen -> new RuleFindings());
    }

    /** To be asked once all findings are in. */
    synchronized List<Finding> listed() {
        firsts.values().forEach(first -> add(first.finding()));
        firsts.clear();
        return byRule.values().stream()
                .flatMap(findings -> findings.kept.stream())
                .sorted(ORDER)
                .toList();
    }

    synchronized List<UnlistedFindings> unlisted() {
        return byRule.entrySet().stream()
                .map(entry -> new UnlistedFindings(
                        entry.getKey().rule(),
                        entry.getKey().level(),
                        entry.getValue().count - entry.getValue().kept.size()))
                .filter(unlisted -> unlisted.count() > 0)
                .sorted(Comparator.comparing(UnlistedFindings::level).thenComparing(UnlistedFindings::rule))
                .toList();
    }
}
