/** Arguments and exit status; no logic. */
@NullMarked
package dev.cuebook.cli;

import org.jspecify.annotations.NullMarked;
