/** Takes a file out of gzip or a zip. */
@NullMarked
package dev.cuebook.capture.unpack;

import org.jspecify.annotations.NullMarked;
