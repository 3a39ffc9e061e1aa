/** Reads the settings, aliases and cover pages of a docsify site. */
@NullMarked
package dev.cuebook.site.docsify;

import org.jspecify.annotations.NullMarked;
