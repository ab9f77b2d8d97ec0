/** The entry point of the episym command. */
@NullMarked
package org.episym.cli;

import org.jspecify.annotations.NullMarked;
