/** SBML levels 2 and 3, in and out. A file is read by translating it into the model language. */
@NullMarked
package org.episym.exchange.internal.sbml;

import org.jspecify.annotations.NullMarked;
