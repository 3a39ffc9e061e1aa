/** Finds where JSON ends and what keys it has, without parsing it, so that broken JSON has an end and keys too. */
@NullMarked
package dev.cuebook.capture.skim;

import org.jspecify.annotations.NullMarked;
