/** All that knows what a video player is. The rest of Cuebook reaches it through an interface of {@code scenario}. */
@NullMarked
package dev.cuebook.video;

import org.jspecify.annotations.NullMarked;
