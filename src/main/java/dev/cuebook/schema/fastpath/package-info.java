/** Answers for the common keywords without networknt. Nothing here changes a verdict. */
@NullMarked
package dev.cuebook.schema.fastpath;

import org.jspecify.annotations.NullMarked;
