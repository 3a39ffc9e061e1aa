/** Reading text: encodings, YAML, JSON, patterns, and suggestions for mistyped names. */
@NullMarked
package dev.cuebook.text;

import org.jspecify.annotations.NullMarked;
