/** Decides by where a record stands whether it is judged as an event. */
@NullMarked
package dev.cuebook.capture.channel;

import org.jspecify.annotations.NullMarked;
