/** The specification that a built site carries: writing it, and downloading it to judge by. */
@NullMarked
package dev.cuebook.published;

import org.jspecify.annotations.NullMarked;
