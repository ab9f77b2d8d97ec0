/** The compare command. */
@NullMarked
package org.episym.cli.internal.compare;

import org.jspecify.annotations.NullMarked;
