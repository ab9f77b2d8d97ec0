/** The eval command. */
@NullMarked
package org.episym.cli.internal.eval;

import org.jspecify.annotations.NullMarked;
