/** The main job, stage after stage. */
@NullMarked
package dev.cuebook.build;

import org.jspecify.annotations.NullMarked;
