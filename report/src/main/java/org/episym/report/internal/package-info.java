/** The inside of the report module: one package for each section, over documents and renderers. */
@NullMarked
package org.episym.report.internal;

import org.jspecify.annotations.NullMarked;
