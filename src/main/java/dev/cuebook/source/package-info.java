/** Files as text, locations, findings and limits. */
@NullMarked
package dev.cuebook.source;

import org.jspecify.annotations.NullMarked;
