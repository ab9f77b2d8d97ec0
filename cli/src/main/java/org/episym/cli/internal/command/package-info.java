/** What all commands share: flags, loading, limits, output and failure. */
@NullMarked
package org.episym.cli.internal.command;

import org.jspecify.annotations.NullMarked;
