package org.episym.exchange.internal.sbml;

import org.episym.core.internal.expr.Expr.Sym;
import org.sbml.jsbml.SBase;

/**
 * A compartment, species, parameter or stoichiometry that the translation declares as a state or a
 * parameter.
 *
 * @param amount whether the symbol is the amount of a species whose id means its concentration
 */
record Quantity(SBase element, Sym symbol, boolean state, boolean amount) {}
