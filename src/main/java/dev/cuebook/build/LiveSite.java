package dev.cuebook.build;

import dev.cuebook.markdown.PageParser;
import dev.cuebook.project.Progress;
import dev.cuebook.project.Project;
import dev.cuebook.report.Report;
import dev.cuebook.scenario.SuiteResult;
import dev.cuebook.site.PublishOptions;
import dev.cuebook.site.Site;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A project's site as it is now. After a save only what changed is read again, and scenarios run in the background. */
public final class LiveSite implements AutoCloseable {
    /** One state of the site. What takes time is worked out when it is first asked for. */
    public static final class Version {
        private final long number;
        private final LoadedProject reading;
        private final SuiteResult run;
        private final Site site;
        private final @Nullable Throwable failure;
        private final Map<String, byte[]> search = new ConcurrentHashMap<>();
        private final Map<String, Report> report = new ConcurrentHashMap<>();

        private Version(long number, LoadedProject reading, SuiteResult run, @Nullable Throwable failure) {
            this.number = number;
            this.reading = reading;
            this.run = run;
            this.site = reading.site(run);
            this.failure = failure;
        }

        /** The same site as before, with the reason why there is no newer one. */
        private Version(Version before, Throwable failure) {
            this.number = before.number + 1;
            this.reading = before.reading;
            this.run = before.run;
            this.site = before.site;
            this.failure = failure;
        }

        public long number() {
            return number;
        }

        public Site site() {
            return site;
        }

        /** Why the last change could not be built; the site is then as it was before. */
        public Optional<Throwable> failure() {
            return Optional.ofNullable(failure);
        }

        public Report report() {
            return report.computeIfAbsent("", once -> reading.report(site, run));
        }

        public synchronized byte @Nullable [] searchFile(String name) {
            if (search.isEmpty()) {
                site.search().write(search::put);
            }
            return search.get(name);
        }

        /** Changes with any source but a page, since a page may show it or be styled by it. */
        public int assetsStamp() {
            return reading.sources.stamps().entrySet().stream()
                    .filter(file -> !PageParser.isPage(file.getKey()))
                    .mapToInt(Object::hashCode)
                    .sum();
        }
    }

    private static final int MID_SAVE_MILLIS = 50;

    private final Project project;
    private final Consumer<Version> listener;
    private final ExecutorService scenarios = Executors.newSingleThreadExecutor(job -> {
        var thread = new Thread(job, "scenarios");
        thread.setDaemon(true);
        return thread;
    });
    private volatile Version version;
    private SourceSnapshot seen;
    private boolean scanFailed;

    /** @param listener hears of each later version, and must be quick */
    public LiveSite(Project project, Progress progress, Consumer<Version> listener) {
        this.project = project;
        this.listener = listener;
        seen = SourceSnapshot.scan(project, List.of());
        version = new Version(
                System.currentTimeMillis(),
                LoadedProject.of(project, seen, PublishOptions.PLAIN, progress),
                SuiteResult.NONE,
                null);
        rerun(version.reading);
    }

    public Version latest() {
        return version;
    }

    /** The folders in which a change matters. */
    public synchronized Set<Path> folders() {
        return Set.copyOf(seen.folders());
    }

    /** Looks at every source's size and time, which shows any kind of save on any file system. */
    @SuppressWarnings("ReferenceEquality")
    public synchronized Version refresh() {
        Version before = version;
        try {
            boolean wasBlind = scanFailed;
            scanFailed = true;
            SourceSnapshot now = scan(before.reading.included());
            scanFailed = false;
            if (wasBlind
                    || !now.stamps().equals(seen.stamps())
                    || !now.findings().equals(seen.findings())) {
                seen = now;
                LoadedProject reading = before.reading.after(now);
                publish(reading, reading.spec == null ? SuiteResult.NONE : before.run, null);
                if (reading.spec != before.reading.spec) {
                    rerun(reading);
                }
            }
            seen = now;
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError failure) {
            if (!failure.toString().equals(String.valueOf(before.failure))) {
                version = new Version(before, failure);
                listener.accept(version);
            }
        }
        return version;
    }

    /** An editor may empty or move away a file before it writes it; showing that would lose the reader's place. */
    private SourceSnapshot scan(List<Path> included) {
        SourceSnapshot now = SourceSnapshot.scan(project, included);
        boolean midSave = now.changedSince(seen.stamps()).stream()
                .map(now.stamps()::get)
                .anyMatch(stamp -> stamp == null || stamp.size() == 0);
        if (!midSave) {
            return now;
        }
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(MID_SAVE_MILLIS));
        return SourceSnapshot.scan(project, included);
    }

    private void rerun(LoadedProject reading) {
        if (reading.spec == null) {
            return;
        }
        scenarios.execute(() -> {
            try {
                if (isCurrent(reading)) {
                    finished(reading, reading.run(Progress.NONE), null);
                }
            } catch (RuntimeException | StackOverflowError | OutOfMemoryError failure) {
                finished(reading, SuiteResult.NONE, failure);
            }
        });
    }

    /** A run is of no use once the specification has changed again. */
    @SuppressWarnings("ReferenceEquality")
    private boolean isCurrent(LoadedProject reading) {
        return reading.spec == version.reading.spec && !scenarios.isShutdown();
    }

    private synchronized void finished(LoadedProject reading, SuiteResult run, @Nullable Throwable failure) {
        if (isCurrent(reading)) {
            publish(version.reading, run, failure == null ? version.failure : failure);
        }
    }

    private void publish(LoadedProject reading, SuiteResult run, @Nullable Throwable failure) {
        version = new Version(version.number + 1, reading, run, failure);
        listener.accept(version);
    }

    /** Waits for a run that is under way, since it writes {@code features/}. */
    @Override
    public void close() {
        scenarios.shutdown();
        try {
            scenarios.awaitTermination(1, TimeUnit.MINUTES);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
