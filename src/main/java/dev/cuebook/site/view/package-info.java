/** The theme, and the values that its templates are given. */
@NullMarked
package dev.cuebook.site.view;

import org.jspecify.annotations.NullMarked;
