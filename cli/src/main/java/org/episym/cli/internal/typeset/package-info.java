/** Mathematics and flow diagrams drawn with TeX's fonts, by JLaTeXMath. */
@NullMarked
package org.episym.cli.internal.typeset;

import org.jspecify.annotations.NullMarked;
