/** Validates the common keywords without networknt, which is slow to load and to run. Nothing here changes a verdict. */
@NullMarked
package dev.cuebook.schema.fastpath;

import org.jspecify.annotations.NullMarked;
