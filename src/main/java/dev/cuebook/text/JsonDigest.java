package dev.cuebook.text;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.function.Consumer;
import tools.jackson.databind.JsonNode;

/**
 * The first 192 bits of the SHA-256 of a value's {@link CanonicalJson canonical text}. It stands in for a value that is too
 * large to keep, such as each of a million events. Unlike with a hash code, nobody can find two values with one digest.
 */
public record JsonDigest(long first, long second, long third) {
    private static final ThreadLocal<MessageDigest> SHA_256 = ThreadLocal.withInitial(JsonDigest::newSha256);

    public static JsonDigest of(JsonNode value) {
        return ofCanonical(CanonicalJson.of(value));
    }

    public static JsonDigest ofCanonical(String text) {
        return ofCanonical(digest -> digest.update(text.getBytes(StandardCharsets.UTF_8)));
    }

    /** The digest of a canonical text that is given in pieces of UTF-8. */
    public static JsonDigest ofCanonical(Consumer<MessageDigest> pieces) {
        MessageDigest digest = SHA_256.get();
        digest.reset();
        pieces.accept(digest);
        ByteBuffer bits = ByteBuffer.wrap(digest.digest());
        return new JsonDigest(bits.getLong(), bits.getLong(), bits.getLong());
    }

    private static MessageDigest newSha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }

    public String hex() {
        HexFormat hex = HexFormat.of();
        return hex.toHexDigits(first) + hex.toHexDigits(second) + hex.toHexDigits(third);
    }
}
