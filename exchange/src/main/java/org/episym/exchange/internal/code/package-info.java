/** A model as a program in Python, R, MATLAB or Julia. */
@NullMarked
package org.episym.exchange.internal.code;

import org.jspecify.annotations.NullMarked;
