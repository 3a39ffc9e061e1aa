package dev.cuebook.server.preview;

import dev.cuebook.build.LiveSite;
import dev.cuebook.finding.CannotRunException;
import java.io.IOException;
import java.nio.file.ClosedWatchServiceException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * Keeps a site up to date. The file system's notices make it quick; a look every second covers those systems, such as
 * macOS and shared folders, where notices come late or never.
 */
final class FileWatcher implements AutoCloseable {
    /** An editor's save is several operations in quick succession. */
    private static final int SETTLING_MILLIS = 5;

    private final LiveSite site;
    private final WatchService notices;
    private final Map<Path, WatchKey> watched = new HashMap<>();

    FileWatcher(LiveSite site) {
        this.site = site;
        try {
            notices = FileSystems.getDefault().newWatchService();
        } catch (IOException e) {
            throw CannotRunException.cannot("watch", "the project", e);
        }
        register();
        var thread = new Thread(this::watch, "watcher");
        thread.setDaemon(true);
        thread.start();
    }

    private void watch() {
        try {
            while (true) {
                WatchKey key = notices.poll(1, TimeUnit.SECONDS);
                for (int waits = 0; key != null; waits++) {
                    key.pollEvents();
                    key.reset();
                    key = waits < 10 ? notices.poll(SETTLING_MILLIS, TimeUnit.MILLISECONDS) : null;
                }
                site.refresh();
                register();
            }
        } catch (ClosedWatchServiceException | InterruptedException e) {
            // The preview has ended.
        }
    }

    private void register() {
        watched.values().removeIf(key -> !key.isValid());
        for (Path folder : site.folders()) {
            try {
                if (!watched.containsKey(folder)) {
                    watched.put(
                            folder,
                            folder.register(
                                    notices,
                                    StandardWatchEventKinds.ENTRY_CREATE,
                                    StandardWatchEventKinds.ENTRY_MODIFY,
                                    StandardWatchEventKinds.ENTRY_DELETE));
                }
            } catch (IOException e) {
                // The folder is gone, or the system watches no more of them; the look every second remains.
            }
        }
    }

    @Override
    public void close() {
        try {
            notices.close();
        } catch (IOException e) {
            throw CannotRunException.cannot("stop watching", "the project", e);
        }
    }
}
