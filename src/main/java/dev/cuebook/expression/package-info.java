/**
 * Expressions in CEL, the Common Expression Language, on JSON. CEL's library parses them and supplies the functions.
 * Its interpreter is not used: it keeps integers apart from fractions, and cannot bound the work of an evaluation.
 */
@NullMarked
package dev.cuebook.expression;

import org.jspecify.annotations.NullMarked;
