/** Builds a project into a site: once, into a folder, or after each save for the live preview. */
@NullMarked
package dev.cuebook.build;

import org.jspecify.annotations.NullMarked;
