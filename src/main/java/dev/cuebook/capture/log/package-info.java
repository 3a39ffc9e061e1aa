/** What a logger does to a message: it writes a prefix, and splits a long message into lines. */
@NullMarked
package dev.cuebook.capture.log;

import org.jspecify.annotations.NullMarked;
