/** The {@code control} command and its optimality system. */
@NullMarked
package org.episym.cli.internal.control;

import org.jspecify.annotations.NullMarked;
