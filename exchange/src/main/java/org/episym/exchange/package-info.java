/** Models in and out of SBML. */
@NullMarked
package org.episym.exchange;

import org.jspecify.annotations.NullMarked;
