package dev.cuebook.server.collector;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** Republishes events as server-sent events, as the real endpoint does. A reader that falls behind is dropped. */
final class SseBroadcaster {
    private static final int MOST_READERS = 8;
    private static final int MOST_WAITING = 4 << 20;
    private static final byte[] WAKE = new byte[0];

    private record Reader(LinkedBlockingQueue<byte[]> events, AtomicLong waiting) {}

    private final CopyOnWriteArrayList<Reader> readers = new CopyOnWriteArrayList<>();

    void publish(byte[] event) {
        for (Reader reader : readers) {
            if (reader.waiting().addAndGet(weight(event)) > MOST_WAITING) {
                readers.remove(reader);
            } else {
                reader.events().add(event);
            }
        }
    }

    private static int weight(byte[] event) {
        return event.length + 50;
    }

    /** Returns when the reader has gone, or has been dropped. */
    void serve(Response response, Callback callback) {
        if (readers.size() >= MOST_READERS) {
            response.setStatus(503);
            callback.succeeded();
            return;
        }
        var reader = new Reader(new LinkedBlockingQueue<>(), new AtomicLong());
        readers.add(reader);
        response.getHeaders().put("Content-Type", "text/event-stream;charset=utf-8");
        try (OutputStream out = new BufferedOutputStream(Content.Sink.asOutputStream(response))) {
            for (byte[] event = WAKE;
                    readers.contains(reader);
                    event = reader.events().poll(10, TimeUnit.SECONDS)) {
                // A comment keeps the connection open, and shows when the reader has left.
                boolean comment = event == null || event.length == 0;
                out.write((comment ? ":" : "data: ").getBytes(StandardCharsets.UTF_8));
                if (!comment) {
                    reader.waiting().addAndGet(-weight(event));
                    out.write(new String(event, StandardCharsets.UTF_8)
                            .replace("\n", "\ndata: ")
                            .getBytes(StandardCharsets.UTF_8));
                }
                out.write(new byte[] {'\n', '\n'});
                out.flush();
            }
        } catch (IOException | InterruptedException e) {
            callback.failed(e);
            return;
        } finally {
            readers.remove(reader);
        }
        callback.succeeded();
    }

    void close() {
        for (Reader reader : readers) {
            readers.remove(reader);
            reader.events().add(WAKE);
        }
    }
}
