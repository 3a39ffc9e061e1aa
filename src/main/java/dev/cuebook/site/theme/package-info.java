/** Templates and assets: what turns a page's parts into a document. */
@NullMarked
package dev.cuebook.site.theme;

import org.jspecify.annotations.NullMarked;
