/** Joins the lines into which a logger has split a message. */
@NullMarked
package dev.cuebook.capture.log;

import org.jspecify.annotations.NullMarked;
