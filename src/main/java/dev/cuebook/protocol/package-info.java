/** What the front matter declares: where an event keeps its type, session and time, and the schema of each type. */
@NullMarked
package dev.cuebook.protocol;

import org.jspecify.annotations.NullMarked;
