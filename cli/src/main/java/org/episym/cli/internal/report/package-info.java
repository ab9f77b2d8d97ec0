/** The report command: everything that applies to a model, in one file. */
@NullMarked
package org.episym.cli.internal.report;

import org.jspecify.annotations.NullMarked;
