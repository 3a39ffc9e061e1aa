/** What Cuebook tells its user: findings, their locations, the limits on input, and the two exceptions. */
@NullMarked
package dev.cuebook.finding;

import org.jspecify.annotations.NullMarked;
