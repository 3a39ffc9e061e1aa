/** Navigation, links, search and templates: pages into the files of a site. */
@NullMarked
package dev.cuebook.site;

import org.jspecify.annotations.NullMarked;
