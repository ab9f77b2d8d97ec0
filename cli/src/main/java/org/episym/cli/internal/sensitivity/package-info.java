/** The sensitivity command. */
@NullMarked
package org.episym.cli.internal.sensitivity;

import org.jspecify.annotations.NullMarked;
