package dev.cuebook.video.media;

import dev.cuebook.finding.CannotRunException;
import dev.cuebook.http.EventEndpoint;
import dev.cuebook.text.Json;
import dev.cuebook.text.TextDecoder;
import dev.cuebook.video.player.MediaBackend;
import dev.cuebook.video.player.MediaItem;
import dev.cuebook.video.player.PlayerCommand;
import dev.cuebook.video.player.ScenarioNeeds;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import tools.jackson.databind.node.ObjectNode;

/** The backend of one attempt at one scenario, under addresses that no other attempt shares. */
final class ScenarioBackend implements MediaBackend {
    private static final String PLAYLIST = "application/vnd.apple.mpegurl";
    private static final String TOKEN = "hdnts=cuebook-test-token";
    private static final Pattern MEDIA =
            Pattern.compile("(video|audio|subtitles)/[\\w-]+/(?:index\\.m3u8|(\\d{1,9})-(\\d{1,9})\\.(?:ts|vtt))");
    private static final long LONGEST_SEGMENT = 10_000;
    /** A delayed segment trickles, or the player's read timeout would turn the stall into a failure. */
    private static final long TRICKLE = 1_000;

    private static final int MOST_EVENTS = 10_000;

    private final String url;
    private final int number;
    private final ScenarioNeeds needs;
    private final NetworkGate network;
    private final Runnable onClose;
    private final Map<Integer, Playlists> items = new ConcurrentHashMap<>();
    private final List<String> events = new CopyOnWriteArrayList<>();

    ScenarioBackend(String url, int number, ScenarioNeeds needs, Runnable onClose) {
        this.url = url;
        this.number = number;
        this.needs = needs;
        this.network = new NetworkGate(needs.stallPoints());
        this.onClose = onClose;
    }

    @Override
    public String eventsUrl() {
        return url + EventEndpoint.PATH + "?" + number;
    }

    @Override
    public Addresses publish(MediaItem item) {
        items.put(item.number(), new Playlists(item, needs, System.currentTimeMillis()));
        return addresses(item);
    }

    private Addresses addresses(MediaItem item) {
        String id = "urn:cuebook:video:" + item.number();
        String folder = url + "media/" + number + "/" + item.number() + "/";
        return new Addresses(id, folder + "master.m3u8", folder + "metadata/" + id, folder + "akahd/token");
    }

    @Override
    public void apply(PlayerCommand.Simple command) {
        switch (command) {
            case STALL -> network.stall();
            case LOSE_NETWORK -> network.disconnect();
            case RESUME, REGAIN_NETWORK, RESTART -> network.restore();
            case END_LIVE -> items.values().forEach(playlists -> playlists.close(System.currentTimeMillis()));
            default -> {}
        }
    }

    @Override
    public List<String> received() {
        return List.copyOf(events);
    }

    void receive(byte[] body) {
        if (events.size() >= MOST_EVENTS) {
            throw new CannotRunException("a scenario takes at most " + MOST_EVENTS + " events");
        }
        events.add(TextDecoder.decode(body));
    }

    @Override
    public void close() {
        onClose.run();
        network.disconnect();
    }

    /** Answers a request for a file of an item, and returns the status to refuse it with, or 200. */
    int serve(int itemNumber, String file, Request request, Response response)
            throws IOException, InterruptedException {
        Playlists playlists = items.get(itemNumber);
        if (playlists == null || network.lost()) {
            return playlists == null ? 404 : 503;
        }
        MediaItem item = playlists.item();
        if (file.startsWith("metadata/")) {
            delay(item, "metadata");
            return item.has(MediaItem.Trait.NO_METADATA) ? 500 : send(response, "application/json", metadata(item));
        }
        if (file.equals("akahd/token")) {
            delay(item, "token");
            return send(
                    response,
                    "application/json",
                    Json.MAPPER.writeValueAsString(Map.of("token", Map.of("authparams", TOKEN))));
        }
        if (file.equals("master.m3u8")) {
            delay(item, "asset");
            if (item.has(MediaItem.Trait.TOKEN)
                    && !String.valueOf(request.getHttpURI().getQuery()).contains(TOKEN)) {
                return 403;
            }
            return item.has(MediaItem.Trait.NOT_FOUND) ? 404 : send(response, PLAYLIST, playlists.master());
        }
        Matcher media = MEDIA.matcher(file);
        if (!media.matches()) {
            return 404;
        }
        boolean subtitles = media.group(1).equals("subtitles");
        if (media.group(2) == null) {
            return send(response, PLAYLIST, playlists.media(subtitles ? "vtt" : "ts", System.currentTimeMillis()));
        }
        long from = Long.parseLong(media.group(2));
        long to = Long.parseLong(media.group(3));
        if (to <= from || to - from > LONGEST_SEGMENT) {
            return 404;
        }
        return subtitles
                ? send(response, "text/vtt", "WEBVTT\n\n")
                : sendSegment(
                        response,
                        itemNumber,
                        from,
                        media.group(1).equals("video")
                                ? Segments.video(from, to, playlists.segmentsBefore(from))
                                : Segments.audio(from, to, playlists.segmentsBefore(from)));
    }

    private int sendSegment(Response response, int item, long position, byte[] segment)
            throws IOException, InterruptedException {
        response.getHeaders().put("Content-Type", "video/mp2t");
        OutputStream out = Content.Sink.asOutputStream(response);
        NetworkGate.Delivery delivery;
        while ((delivery = network.await(item, position, TRICKLE)) == NetworkGate.Delivery.DELAYED) {
            out.write(TransportStream.filler());
        }
        if (delivery == NetworkGate.Delivery.REFUSED) {
            return 503;
        }
        out.write(segment);
        return 200;
    }

    /** In the form that Pillarbox players read. */
    private String metadata(MediaItem item) {
        Addresses addresses = addresses(item);
        ObjectNode composition = Json.MAPPER.createObjectNode().put("chapterUrn", addresses.id());
        ObjectNode chapter = composition
                .putArray("chapterList")
                .addObject()
                .put("urn", addresses.id())
                .put("mediaType", "VIDEO");
        if (item.has(MediaItem.Trait.BLOCKED)) {
            chapter.put("blockReason", "GEOBLOCK");
        } else {
            chapter.putArray("resourceList")
                    .addObject()
                    .put("url", addresses.url())
                    .put("mimeType", "application/x-mpegURL")
                    .put("tokenType", item.has(MediaItem.Trait.TOKEN) ? "AKAMAI" : "NONE");
        }
        return composition.toString();
    }

    /** A fetch takes at least as long as the simulator's, which gives the times of loading a known floor. */
    private static void delay(MediaItem item, String fetch) throws InterruptedException {
        Thread.sleep(item.with(MediaItem.Trait.IDENTIFIER).fetches().getOrDefault(fetch, 0L));
    }

    private static int send(Response response, String type, String text) throws IOException {
        response.getHeaders().put("Content-Type", type);
        Content.Sink.asOutputStream(response).write(text.getBytes(StandardCharsets.UTF_8));
        return 200;
    }
}
