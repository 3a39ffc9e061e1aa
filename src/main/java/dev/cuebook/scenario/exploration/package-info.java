/** What an exploration found and covered, in a form that reports can show without knowing the protocol. */
@NullMarked
package dev.cuebook.scenario.exploration;

import org.jspecify.annotations.NullMarked;
