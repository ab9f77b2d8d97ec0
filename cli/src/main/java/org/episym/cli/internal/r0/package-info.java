/** The {@code r0} command. */
@NullMarked
package org.episym.cli.internal.r0;

import org.jspecify.annotations.NullMarked;
