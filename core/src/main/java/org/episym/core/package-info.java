/** The model and its formulas: where a program that uses episym starts. */
@NullMarked
package org.episym.core;

import org.jspecify.annotations.NullMarked;
