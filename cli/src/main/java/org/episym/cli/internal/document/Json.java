package org.episym.cli.internal.document;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Matrix;
import org.episym.core.internal.print.Presented;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object that keeps its keys in order. A value is null, a string, number, boolean, enum,
 * optional, collection, array of doubles, map or another object; an {@link Expr} or a {@link
 * Presented} becomes a formula, and a {@link Matrix} rows of them.
 */
public final class Json {
  private final Map<String, @Nullable Object> members = new LinkedHashMap<>();

  public Json put(String key, @Nullable Object value) {
    members.put(key, value);
    return this;
  }

  public Map<String, @Nullable Object> members() {
    return Collections.unmodifiableMap(members);
  }

  /** The names of these symbols, since a symbol itself would become a formula. */
  public static List<String> names(Collection<Sym> symbols) {
    return symbols.stream().map(Sym::toString).toList();
  }
}
