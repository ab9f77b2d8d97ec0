package org.episym.manuscript.internal.meaning;

import org.episym.core.internal.paper.Line;
import org.episym.core.internal.syntax.Syntax;

/**
 * A formula that the paper names and uses in a result, as it does a polynomial's coefficient.
 *
 * @param body in the model's terms, with the places of the page
 */
public record Part(String name, Line line, Syntax body) {}
