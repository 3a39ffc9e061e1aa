/** The live preview: serves a site, and updates the browser after each save. */
@NullMarked
package dev.cuebook.server.preview;

import org.jspecify.annotations.NullMarked;
