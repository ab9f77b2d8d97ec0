/** A document as text, LaTeX, CSV, JSON, Markdown or HTML. */
@NullMarked
package org.episym.report.internal.render;

import org.jspecify.annotations.NullMarked;
