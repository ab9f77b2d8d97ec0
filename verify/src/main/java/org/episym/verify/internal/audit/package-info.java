/** All the claims of a file, judged in parallel, cross-checked and diagnosed. */
@NullMarked
package org.episym.verify.internal.audit;

import org.jspecify.annotations.NullMarked;
