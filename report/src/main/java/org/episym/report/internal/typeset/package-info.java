/** Mathematics and flow diagrams drawn with TeX's fonts, by JLaTeXMath. */
@NullMarked
package org.episym.report.internal.typeset;

import org.jspecify.annotations.NullMarked;
