package dev.cuebook.video.explore;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.scenario.exploration.Covered;
import dev.cuebook.video.explore.Inventor.Invention;
import dev.cuebook.video.explore.Judge.ScriptResult;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What the workers have yet to do, and what they have done: scripts to invent and run, and failures to investigate. */
final class SearchState {
    /** So many runs that come to nothing mean that the set-up is wrong. */
    private static final int GIVE_UP_AFTER = 5;

    private final Exploration.Options options;
    private final Inventor inventor;
    private final Discoveries discoveries;
    private final long began = System.nanoTime();
    private final List<Failure> suspects = new ArrayList<>();

    /** The ids of the requirements whose failures are being investigated. Two workers on one id might shrink the same fault. */
    private final Set<String> underInvestigation = new HashSet<>();

    private final List<Script> invented = new ArrayList<>();
    private final CombinationCounts covered = new CombinationCounts();
    private final List<String> obstacles = new ArrayList<>();
    private int played;
    private long events;

    SearchState(Exploration.Options options, Inventor inventor, Discoveries discoveries) {
        this.options = options;
        this.inventor = inventor;
        this.discoveries = discoveries;
    }

    Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - began);
    }

    boolean timeIsUp() {
        return options.duration() != null && elapsed().compareTo(options.duration()) >= 0;
    }

    /** How much of the search is over, from 0 to 100. */
    synchronized long percentDone() {
        long ofRuns = options.runs() == null ? 0 : 100L * (played + obstacles.size()) / options.runs();
        long ofTime = options.duration() == null
                ? 0
                : 100 * elapsed().toMillis() / Math.max(1, options.duration().toMillis());
        return Math.min(100, Math.max(ofRuns, ofTime));
    }

    /** Empty once the runs or the time are used up. The first script is invented however short the time is. */
    synchronized Optional<Invention> nextInvention() {
        if ((timeIsUp() && !invented.isEmpty()) || (options.runs() != null && invented.size() >= options.runs())) {
            return Optional.empty();
        }
        Invention invention = inventor.next();
        invented.add(invention.script());
        return Optional.of(invention);
    }

    synchronized void record(Invention invention, ScriptResult result) {
        result.obstacle().ifPresent(obstacles::add);
        if (result.obstacle().isEmpty()) {
            played++;
            events += result.events();
            covered.add(invention.covers());
        }
    }

    synchronized void suspect(List<Failure> failures) {
        suspects.addAll(failures);
    }

    /**
     * The next failure to investigate: one with a new symptom first, and of those the shortest. The caller must call
     * {@link #done} afterwards. Once the time is up, failures with a known symptom are dropped. Empty as long as no event
     * has ever arrived, since the set-up is then to blame.
     */
    synchronized Optional<Failure> nextSuspect() {
        if (timeIsUp()) {
            suspects.removeIf(failure -> discoveries.has(failure.symptom()));
        }
        Optional<Failure> next = suspects.stream()
                .filter(failure -> events > 0
                        && !underInvestigation.contains(failure.symptom().requirement()))
                .min(Comparator.<Failure, Boolean>comparing(failure -> discoveries.has(failure.symptom()))
                        .thenComparingInt(failure -> failure.script().steps().size()));
        next.ifPresent(failure -> {
            suspects.removeIf(other -> other.symptom().equals(failure.symptom())
                    && other.script().steps().equals(failure.script().steps()));
            underInvestigation.add(failure.symptom().requirement());
        });
        return next;
    }

    synchronized void done(Failure suspect) {
        underInvestigation.remove(suspect.symptom().requirement());
    }

    /** Whether enough has been run to say that the set-up is wrong. */
    synchronized boolean canJudgeSetup() {
        return obstacles.size() >= GIVE_UP_AFTER || played >= 2 * GIVE_UP_AFTER;
    }

    /** Ends a search in which most scripts cannot be played, or no event arrives. */
    synchronized void requireWorkingSetup(String setupAdvice, String eventsAdvice) {
        if (obstacles.size() > played) {
            throw new CannotRunException(obstacles.size() + " of " + (obstacles.size() + played)
                    + " scenarios could not be played, the last since " + obstacles.get(obstacles.size() - 1)
                    + "\nSee that " + setupAdvice + ", or lower --parallel on a busy machine.");
        }
        if (events == 0 && !suspects.isEmpty()) {
            throw new CannotRunException("scenarios ran, but no event arrived; " + eventsAdvice);
        }
    }

    synchronized Covered covered() {
        return new Covered(
                played,
                obstacles.size(),
                elapsed(),
                covered.count(CombinationCounts.Measure.STATE_AND_ACTION),
                covered.count(CombinationCounts.Measure.PAIR),
                covered.count(CombinationCounts.Measure.TRIPLE));
    }

    synchronized List<Script> invented() {
        return List.copyOf(invented);
    }
}
