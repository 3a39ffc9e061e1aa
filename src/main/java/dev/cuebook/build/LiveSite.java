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
        private final LoadedProject loaded;
        private final SuiteResult run;
        private final Site site;
        private final @Nullable Throwable failure;
        private final Map<String, byte[]> search = new ConcurrentHashMap<>();
        private @Nullable Report report;

        private Version(long number, LoadedProject loaded, SuiteResult run, @Nullable Throwable failure) {
            this.number = number;
            this.loaded = loaded;
            this.run = run;
            this.site = Build.assembleSite(loaded, run);
            this.failure = failure;
        }

        /** The same site as before, with the reason why there is no newer one. */
        private Version(Version before, Throwable failure) {
            this.number = before.number + 1;
            this.loaded = before.loaded;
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

        public synchronized Report report() {
            if (report == null) {
                report = Build.report(loaded, site, run);
            }
            return report;
        }

        public synchronized byte @Nullable [] searchFile(String name) {
            if (search.isEmpty()) {
                site.search().write(search::put);
            }
            return search.get(name);
        }

        /** Changes with any source but a page, since a page may show it or be styled by it. */
        public int assetsStamp() {
            return loaded.sources().stamps().entrySet().stream()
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
    private SourceSnapshot lastScan;
    private boolean scanFailed;

    /** @param listener is told of each later version, and must be quick */
    public LiveSite(Project project, Progress progress, Consumer<Version> listener) {
        this.project = project;
        this.listener = listener;
        lastScan = SourceSnapshot.scan(project, List.of());
        version = new Version(
                System.currentTimeMillis(),
                new ProjectLoader(project, lastScan).load(PublishOptions.PLAIN, progress),
                SuiteResult.NONE,
                null);
        runScenariosLater(version.loaded);
    }

    public Version latest() {
        return version;
    }

    /** The folders in which a change matters. */
    public synchronized Set<Path> folders() {
        return Set.copyOf(lastScan.folders());
    }

    /** Looks at every source's size and time, which shows any kind of save on any file system. */
    @SuppressWarnings("ReferenceEquality")
    public synchronized Version refresh() {
        Version before = version;
        try {
            boolean lastScanFailed = scanFailed;
            scanFailed = true;
            SourceSnapshot now = scan(before.loaded.included());
            scanFailed = false;
            if (lastScanFailed
                    || !now.stamps().equals(lastScan.stamps())
                    || !now.findings().equals(lastScan.findings())) {
                lastScan = now;
                LoadedProject loaded = new ProjectLoader(project, now).reload(before.loaded);
                publish(loaded, loaded.spec() == null ? SuiteResult.NONE : before.run, null);
                if (loaded.spec() != before.loaded.spec()) {
                    runScenariosLater(loaded);
                }
            }
            lastScan = now;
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
        boolean midSave = now.changedSince(lastScan.stamps()).stream()
                .map(now.stamps()::get)
                .anyMatch(stamp -> stamp == null || stamp.size() == 0);
        if (!midSave) {
            return now;
        }
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(MID_SAVE_MILLIS));
        return SourceSnapshot.scan(project, included);
    }

    private void runScenariosLater(LoadedProject loaded) {
        if (loaded.spec() == null) {
            return;
        }
        scenarios.execute(() -> {
            try {
                if (isCurrent(loaded)) {
                    finished(loaded, Build.runScenarios(loaded, Progress.NONE), null);
                }
            } catch (RuntimeException | StackOverflowError | OutOfMemoryError failure) {
                finished(loaded, SuiteResult.NONE, failure);
            }
        });
    }

    /** A run is of no use once the specification has changed again. */
    @SuppressWarnings("ReferenceEquality")
    private boolean isCurrent(LoadedProject loaded) {
        return loaded.spec() == version.loaded.spec() && !scenarios.isShutdown();
    }

    private synchronized void finished(LoadedProject loaded, SuiteResult run, @Nullable Throwable failure) {
        if (isCurrent(loaded)) {
            publish(version.loaded, run, failure == null ? version.failure : failure);
        }
    }

    private void publish(LoadedProject loaded, SuiteResult run, @Nullable Throwable failure) {
        version = new Version(version.number + 1, loaded, run, failure);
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
