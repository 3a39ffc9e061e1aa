package dev.cuebook.video.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cuebook.http.HttpServer;
import dev.cuebook.text.Json;
import dev.cuebook.video.player.MediaBackend;
import dev.cuebook.video.player.MediaItem;
import dev.cuebook.video.player.PlayerCommand;
import dev.cuebook.video.player.ScenarioNeeds;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class MediaServerTest {
    private static final ScenarioNeeds STALLING = new ScenarioNeeds(
            Set.of(), Set.of(), List.of(new ScenarioNeeds.StallPoint(0, 7_000, true)), Set.of(), Set.of("fr"), 0);
    private static final MediaItem SHORT = new MediaItem(0, MediaItem.StreamType.ON_DEMAND, 14_000, Set.of());

    private final MediaServer server = new MediaServer(HttpServer.LOOPBACK, 0);
    private final MediaBackend backend = server.open(STALLING);
    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    @AfterEach
    void stop() {
        server.close();
    }

    private HttpResponse<InputStream> get(String url, String relative) throws Exception {
        URI address = relative.isEmpty() ? URI.create(url) : URI.create(url).resolve(relative);
        return http.send(HttpRequest.newBuilder(address).build(), HttpResponse.BodyHandlers.ofInputStream());
    }

    private String text(String url, String relative) throws Exception {
        return new String(get(url, relative).body().readAllBytes(), StandardCharsets.UTF_8);
    }

    @Test
    void cutsASegmentWhereTheStallWillBeAndHoldsItBackUntilPlaybackResumes() throws Exception {
        String url = backend.publish(SHORT).url();
        assertThat(text(url, "")).contains("audio/fr/index.m3u8", "subtitles/fr/index.m3u8");
        assertThat(text(url, "audio/fr/index.m3u8").lines().filter(line -> !line.startsWith("#")))
                .containsExactly("0-6000.ts", "6000-7000.ts", "7000-12000.ts", "12000-14000.ts");
        assertThat(get(url, "audio/fr/6000-7000.ts").body()).hasBinaryContent(Segments.audio(6_000, 7_000, 1));

        InputStream held = get(url, "audio/fr/7000-12000.ts").body();
        assertThat(held.readNBytes(188)).isEqualTo(TransportStream.filler());
        backend.apply(PlayerCommand.Simple.STALL);
        backend.apply(PlayerCommand.Simple.RESUME);
        assertThat(held.readAllBytes()).endsWith(Segments.audio(7_000, 12_000, 2));
    }

    @Test
    void aLostNetworkBreaksWhatIsUnderWayButStillTakesEvents() throws Exception {
        String url = backend.publish(SHORT).url();
        InputStream held = get(url, "audio/en/7000-12000.ts").body();
        backend.apply(PlayerCommand.Simple.LOSE_NETWORK);
        assertThatThrownBy(held::readAllBytes).isInstanceOf(IOException.class);
        assertThat(get(url, "").statusCode()).isEqualTo(503);

        MediaBackend other = server.open(STALLING);
        http.send(
                HttpRequest.newBuilder(URI.create(backend.eventsUrl()))
                        .POST(HttpRequest.BodyPublishers.ofString("{}"))
                        .build(),
                HttpResponse.BodyHandlers.discarding());
        assertThat(backend.received()).containsExactly("{}");
        assertThat(other.received()).isEmpty();

        backend.apply(PlayerCommand.Simple.REGAIN_NETWORK);
        assertThat(get(url, "audio/en/7000-12000.ts").body()).hasBinaryContent(Segments.audio(7_000, 12_000, 2));
    }

    @Test
    void failsAsAnItemsTraitsSay() throws Exception {
        assertThat(get(backend.publish(SHORT.with(MediaItem.Trait.NOT_FOUND)).url(), "")
                        .statusCode())
                .isEqualTo(404);
        assertThat(get(backend.publish(SHORT.with(MediaItem.Trait.NO_METADATA)).metadataUrl(), "")
                        .statusCode())
                .isEqualTo(500);
        assertThat(text(backend.publish(SHORT.with(MediaItem.Trait.BLOCKED)).metadataUrl(), ""))
                .contains("blockReason")
                .doesNotContain("m3u8");

        MediaBackend.Addresses guarded = backend.publish(SHORT.with(MediaItem.Trait.TOKEN));
        String token = Json.MAPPER
                .readTree(text(guarded.tokenUrl(), ""))
                .at("/token/authparams")
                .asString();
        assertThat(get(guarded.url(), "").statusCode()).isEqualTo(403);
        assertThat(get(guarded.url() + "?" + token, "").statusCode()).isEqualTo(200);
    }

    @Test
    void aLiveWindowSlidesAndADvrWindowGrowsUntilTheStreamCloses() {
        var live = new Playlists(
                new MediaItem(1, MediaItem.StreamType.LIVE, 0, Set.of(MediaItem.Trait.DATES)), STALLING, 100_000);
        assertThat(live.media("ts", 104_500))
                .contains("SEQUENCE:2\n", "DATE-TIME:1970-01-01T00:01:32Z", "\n4000-6000.ts")
                .endsWith("\n14000-16000.ts\n");
        live.close(106_000);
        assertThat(live.media("ts", 200_000)).endsWith("\n16000-18000.ts\n#EXT-X-ENDLIST\n");

        var dvr = new Playlists(new MediaItem(1, MediaItem.StreamType.DVR, 60_000, Set.of()), STALLING, 100_000);
        assertThat(dvr.media("ts", 104_500))
                .contains("\n0-2000.ts")
                .endsWith("\n62000-64000.ts\n")
                .doesNotContain("DATE");
    }
}
