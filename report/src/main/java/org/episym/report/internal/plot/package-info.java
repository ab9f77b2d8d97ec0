/** Figures as plain data, and their drawing as SVG or PNG. */
@NullMarked
package org.episym.report.internal.plot;

import org.jspecify.annotations.NullMarked;
