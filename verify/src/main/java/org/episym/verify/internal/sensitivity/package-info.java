/**
 * How any quantity depends on the parameters. It needs both formulas and runs, and so stands here.
 */
@NullMarked
package org.episym.verify.internal.sensitivity;

import org.jspecify.annotations.NullMarked;
