/** Loads and fills Mustache templates. */
@NullMarked
package dev.cuebook.template;

import org.jspecify.annotations.NullMarked;
