/** What a player can be told, and the reference player that obeys. */
@NullMarked
package dev.cuebook.player;

import org.jspecify.annotations.NullMarked;
