package org.episym.core.internal.model;

import java.util.List;
import java.util.Map;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.syntax.Setting;
import org.episym.core.internal.syntax.Syntax;

/**
 * What each name of a file stands for. The maps keep the order of declaration.
 *
 * @param symbols states, parameters, controls and costates
 * @param abbreviations the right side of each "let"
 * @param points the settings of each named point
 */
public record Scope(
    Map<String, Sym> symbols,
    Map<String, Syntax> abbreviations,
    Map<String, List<Setting>> points) {
  public boolean declares(String name) {
    return symbols.containsKey(name) || abbreviations.containsKey(name) || points.containsKey(name);
  }
}
