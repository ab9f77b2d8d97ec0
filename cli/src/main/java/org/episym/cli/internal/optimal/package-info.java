/** The numeric part of the control command: optimal runs and strategies. */
@NullMarked
package org.episym.cli.internal.optimal;

import org.jspecify.annotations.NullMarked;
