/** What a proof states, and the certificate that it leaves. */
@NullMarked
package org.episym.symbolic.internal.proof;

import org.jspecify.annotations.NullMarked;
