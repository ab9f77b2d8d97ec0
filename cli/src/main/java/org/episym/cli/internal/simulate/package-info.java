/** The simulate command. */
@NullMarked
package org.episym.cli.internal.simulate;

import org.jspecify.annotations.NullMarked;
