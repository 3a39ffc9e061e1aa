/** Jetty: the live preview. */
@NullMarked
package dev.cuebook.server;

import org.jspecify.annotations.NullMarked;
