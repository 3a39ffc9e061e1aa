/** What a real player fetches in a scenario: HLS streams and metadata, made on request. */
@NullMarked
package dev.cuebook.video.media;

import org.jspecify.annotations.NullMarked;
