/** Reads model files: bytes to text, text to tokens and statements, statements to a definition. */
@NullMarked
package org.episym.core.internal.read;

import org.jspecify.annotations.NullMarked;
