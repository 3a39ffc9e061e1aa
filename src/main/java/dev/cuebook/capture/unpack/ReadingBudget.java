package dev.cuebook.capture.unpack;

import dev.cuebook.finding.Limit;
import dev.cuebook.finding.Location;
import java.io.InputStream;

/** Keeps the work of reading a file in proportion to its size. All that is packed in the file shares one budget. */
public final class ReadingBudget {
    private static final long FREELY_EXPANDED = 64 << 20;
    private static final long FREELY_SEARCHED = 64 << 20;

    private final String name;
    private long stored;
    private long expanded;
    private long searched;
    private long entries;

    public ReadingBudget(String name) {
        this.name = name;
    }

    public void read(int bytes) {
        stored += bytes;
    }

    /** Counts what is read from a stream that unpacks. */
    InputStream expanding(InputStream unpacked) {
        return new WatchedStream(unpacked, (bytes, offset, length) -> {
            expanded += length;
            refuseIf(expanded - FREELY_EXPANDED > stored * Limit.GZIP_EXPANSION.max(), Limit.GZIP_EXPANSION, name);
        });
    }

    public void search(long bytes, Location location) {
        searched += bytes;
        long allowed = FREELY_SEARCHED + (stored + expanded) * Limit.SEARCH_WORK.max();
        refuseIf(searched > allowed, Limit.SEARCH_WORK, location);
    }

    void openZip(int files) {
        entries += files;
        refuseIf(entries > Limit.ZIP_ENTRIES.max(), Limit.ZIP_ENTRIES, name);
    }

    /** @param depth how many archives are around what is read next */
    void unpack(int depth) {
        refuseIf(depth > Limit.ARCHIVE_DEPTH.max(), Limit.ARCHIVE_DEPTH, name);
    }

    private static void refuseIf(boolean past, Limit limit, Object where) {
        if (past) {
            throw limit.exceededAt(where);
        }
    }
}
