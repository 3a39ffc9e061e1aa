/** Pages: Flexmark and the dialect. */
@NullMarked
package dev.cuebook.markdown;

import org.jspecify.annotations.NullMarked;
