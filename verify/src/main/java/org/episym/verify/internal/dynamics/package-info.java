/** Claims about all solutions: certificates of global stability, and starts that escape. */
@NullMarked
package org.episym.verify.internal.dynamics;

import org.jspecify.annotations.NullMarked;
