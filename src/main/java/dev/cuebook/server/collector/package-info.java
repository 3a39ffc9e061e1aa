/** The collector: receives events from running players, and shows their findings live. */
@NullMarked
package dev.cuebook.server.collector;

import org.jspecify.annotations.NullMarked;
