/** Takes a file out of gzip or a zip, and into UTF-8. */
@NullMarked
package dev.cuebook.capture.unpack;

import org.jspecify.annotations.NullMarked;
