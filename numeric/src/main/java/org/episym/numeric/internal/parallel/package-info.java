/** Independent runs on all cores. */
@NullMarked
package org.episym.numeric.internal.parallel;

import org.jspecify.annotations.NullMarked;
