/** What stands between a caller, be it a program or the command line, and the internals. */
@NullMarked
package org.episym.core.internal.library;

import org.jspecify.annotations.NullMarked;
