/** A document as text, LaTeX, CSV, JSON, Markdown or HTML. */
@NullMarked
package org.episym.cli.internal.render;

import org.jspecify.annotations.NullMarked;
