package dev.cuebook.protocol;

import org.jspecify.annotations.Nullable;

/**
 * What tells one session from another.
 *
 * @param name what reports call the session
 * @param numberFields a bit for each of the session's fields that holds a number. The sessions {@code 1} and {@code "1"}
 *     have one name, and differ only in this
 */
public record SessionId(String name, long numberFields) {
    public static @Nullable String nameOf(@Nullable SessionId id) {
        return id == null ? null : id.name;
    }
}
