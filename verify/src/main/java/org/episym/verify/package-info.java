/** Verdicts on the claims of a model file. */
@NullMarked
package org.episym.verify;

import org.jspecify.annotations.NullMarked;
