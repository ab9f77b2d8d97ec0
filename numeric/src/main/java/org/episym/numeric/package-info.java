/** Numbers from a model: formulas compiled to lambdas, simulation and optimal control. */
@NullMarked
package org.episym.numeric;

import org.jspecify.annotations.NullMarked;
