/** A project on disk: its folders, files, settings and git history. */
@NullMarked
package dev.cuebook.project;

import org.jspecify.annotations.NullMarked;
