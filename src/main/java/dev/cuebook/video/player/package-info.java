/** What a player can be told and asked, whether it is simulated or real. */
@NullMarked
package dev.cuebook.video.player;

import org.jspecify.annotations.NullMarked;
