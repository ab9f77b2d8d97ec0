/** The commands with their flags, and the choice among them. */
@NullMarked
package org.episym.cli.internal;

import org.jspecify.annotations.NullMarked;
