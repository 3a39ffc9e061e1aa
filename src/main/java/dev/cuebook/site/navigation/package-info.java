/** Sidebars and navigation bars, written by hand or made from the folders. */
@NullMarked
package dev.cuebook.site.navigation;

import org.jspecify.annotations.NullMarked;
