/** Reading event files. */
@NullMarked
package dev.cuebook.event;

import org.jspecify.annotations.NullMarked;
