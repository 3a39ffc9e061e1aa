/** What a kind of check implements, and what it is given: its options, an event or a session. */
@NullMarked
package dev.cuebook.conformance.check;

import org.jspecify.annotations.NullMarked;
