package dev.cuebook.site;

import dev.cuebook.diff.Changes;
import org.jspecify.annotations.Nullable;

/**
 * What the command line says about the site.
 *
 * @param preview what to call the site if it is not the published one
 * @param url its address, where the settings have none
 * @param changes what to mark as changed in the specification
 */
public record PublishOptions(
        @Nullable String preview,
        @Nullable String url,
        @Nullable Changes changes) {
    public static final PublishOptions PLAIN = new PublishOptions(null, null, null);
}
