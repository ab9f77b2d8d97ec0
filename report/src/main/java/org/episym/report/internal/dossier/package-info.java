/** Everything that applies to a model, as the chapters of one report. */
@NullMarked
package org.episym.report.internal.dossier;

import org.jspecify.annotations.NullMarked;
