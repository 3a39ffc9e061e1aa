/** Walks through files, and tells each channel what stands in it. */
@NullMarked
package dev.cuebook.capture.read;

import org.jspecify.annotations.NullMarked;
