/** What a claim means: its quantities derived, its clauses applied, its logic made explicit. */
@NullMarked
package org.episym.verify.internal.claim;

import org.jspecify.annotations.NullMarked;
