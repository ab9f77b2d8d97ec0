/** The convert command. */
@NullMarked
package org.episym.cli.internal.convert;

import org.jspecify.annotations.NullMarked;
