package dev.cuebook.video.player;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Something to play, with what loading it involves. Its duration is in milliseconds. */
public record MediaItem(int number, StreamType kind, long duration, Set<Trait> traits) {
    public enum StreamType {
        ON_DEMAND,
        LIVE,
        DVR
    }

    public enum Trait {
        IDENTIFIER,
        TOKEN,
        DRM,
        DATES,
        NO_METADATA,
        BLOCKED,
        NOT_FOUND,
        /** Loaded by its address, even by a player that could use its identifier. */
        ADDRESS
    }

    public MediaItem with(Trait trait) {
        Set<Trait> more = new HashSet<>(traits);
        more.add(trait);
        return new MediaItem(number, kind, duration, Set.copyOf(more));
    }

    public boolean has(Trait trait) {
        return traits.contains(trait);
    }

    public String address() {
        return "https://media.example/" + number + "/";
    }

    /** How long each fetch takes, in the order in which they are made; a failed metadata fetch is the only one. */
    public Map<String, Long> fetches() {
        Map<String, Long> fetches = new LinkedHashMap<>();
        boolean refused = has(Trait.NO_METADATA) || has(Trait.BLOCKED);
        if (refused || has(Trait.IDENTIFIER)) {
            fetches.put("metadata", 200L + number % 7 * 10L);
        }
        if (!refused) {
            if (has(Trait.TOKEN)) {
                fetches.put("token", 150L);
            }
            if (has(Trait.DRM)) {
                fetches.put("drm", 250L);
            }
            fetches.put("asset", 800L + number % 11 * 10L);
        }
        return fetches;
    }

    public long loadingTime() {
        return fetches().values().stream().mapToLong(Long::longValue).sum();
    }

    /** The name of the error that loading it ends in. */
    public Optional<String> failure() {
        return Stream.of(Trait.NO_METADATA, Trait.BLOCKED, Trait.NOT_FOUND)
                .filter(this::has)
                .findFirst()
                .map(trait -> switch (trait) {
                    case NO_METADATA -> "MetadataUnavailable";
                    case BLOCKED -> "ContentBlocked";
                    default -> "AssetNotFound";
                });
    }
}
