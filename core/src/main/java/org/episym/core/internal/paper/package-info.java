/**
 * A whole paper as its reader sees it: sentences, with each printed relation in its place. TeX and
 * converted text both become a {@link org.episym.core.internal.paper.Paper}.
 */
@NullMarked
package org.episym.core.internal.paper;

import org.jspecify.annotations.NullMarked;
