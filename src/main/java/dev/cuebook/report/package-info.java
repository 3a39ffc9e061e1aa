/** The report formats. */
@NullMarked
package dev.cuebook.report;

import org.jspecify.annotations.NullMarked;
