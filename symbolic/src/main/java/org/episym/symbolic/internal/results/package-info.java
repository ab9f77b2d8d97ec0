/** Derivations taken to a model's values, as records that a report puts into words. */
@NullMarked
package org.episym.symbolic.internal.results;

import org.jspecify.annotations.NullMarked;
