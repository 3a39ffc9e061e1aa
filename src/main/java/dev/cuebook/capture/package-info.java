/** Records, and how a protocol's events are told from other JSON. */
@NullMarked
package dev.cuebook.capture;

import org.jspecify.annotations.NullMarked;
