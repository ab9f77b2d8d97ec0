/** The derivations from one model, each made on first use. */
@NullMarked
package org.episym.symbolic.internal;

import org.jspecify.annotations.NullMarked;
