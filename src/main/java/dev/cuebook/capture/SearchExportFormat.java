package dev.cuebook.capture;

import java.io.IOException;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** What Elasticsearch and OpenSearch export: an event is the {@code _source} of a hit. */
final class SearchExportFormat implements CaptureFormat {
    private static final Pattern PATHS = Pattern.compile("(/responses)?/hits/hits|/_source");

    @Override
    public boolean recognizes(String head, EventRecognizer recognizer) {
        return (head.contains("\"hits\"") || head.contains("\"_source\"")) && JsonHead.hasPath(head, PATHS, recognizer);
    }

    @Override
    public Ending read(ByteWindow window, EventRecognizer recognizer, Consumer<RawRecord> records) throws IOException {
        var walker = new LenientJsonWalker(window);
        return walker.walk(path -> {
            boolean hit = path.endsWith("/_source") && window.current() == '{' && !path.contains("/aggregations/");
            if (hit) {
                records.accept(walker.takeObject());
            }
            return hit;
        });
    }
}
