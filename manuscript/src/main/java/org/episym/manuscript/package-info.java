/** Audits a whole paper: its systems are read, and each printed result is judged. */
@NullMarked
package org.episym.manuscript;

import org.jspecify.annotations.NullMarked;
