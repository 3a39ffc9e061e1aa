/** Jetty, the endpoint that receives events, and a client that posts them. */
@NullMarked
package dev.cuebook.http;

import org.jspecify.annotations.NullMarked;
