/** Opens a paper as its authors keep it: a file, a folder, an archive, or a word processor's. */
@NullMarked
package org.episym.manuscript.internal.source;

import org.jspecify.annotations.NullMarked;
