/**
 * Does what TeX does before it sets a page: follows inputs, takes branches and expands macros.
 * Nothing is executed, and no file outside the paper's folder is read.
 */
@NullMarked
package org.episym.core.internal.tex;

import org.jspecify.annotations.NullMarked;
