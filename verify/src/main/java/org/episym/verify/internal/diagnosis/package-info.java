/** Names the slip in a refuted claim, and repairs it. */
@NullMarked
package org.episym.verify.internal.diagnosis;

import org.jspecify.annotations.NullMarked;
