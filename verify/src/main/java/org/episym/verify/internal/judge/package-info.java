/** From a claim to its verdict: certified evaluation, proof and search, in that order of trust. */
@NullMarked
package org.episym.verify.internal.judge;

import org.jspecify.annotations.NullMarked;
