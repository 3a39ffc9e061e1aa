/** Finds the records in files of recorded events, without parsing them. */
@NullMarked
package dev.cuebook.capture;

import org.jspecify.annotations.NullMarked;
