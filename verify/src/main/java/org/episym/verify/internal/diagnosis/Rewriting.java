package org.episym.verify.internal.diagnosis;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.print.Layout;
import org.episym.core.internal.syntax.Span;
import org.episym.core.internal.syntax.Statement;
import org.episym.core.internal.syntax.Syntax;

/** Applies edits to syntax. An abbreviation with an edit in its definition is written out. */
final class Rewriting {
  private final Map<String, Syntax> abbreviations;
  private final List<Edit> edits;
  private final IdentityHashMap<Syntax, Syntax> done = new IdentityHashMap<>();

  Rewriting(Definition model, List<Edit> edits) {
    this.abbreviations = model.scope().abbreviations();
    this.edits = edits;
  }

  Statement of(Statement statement) {
    Span span = statement.span();
    if (statement instanceof Statement.Comparison old) {
      return new Statement.Comparison(old.relation(), of(old.left()), of(old.right()), span);
    } else if (statement instanceof Statement.Approximation old) {
      return new Statement.Approximation(of(old.left()), of(old.right()), old.percent(), span);
    } else if (statement instanceof Statement.Is old) {
      return new Statement.Is(of(old.subject()), old.trait(), old.region(), span);
    } else if (statement instanceof Statement.Logic old) {
      return new Statement.Logic(old.connective(), of(old.left()), of(old.right()), span);
    }
    return new Statement.Not(of(((Statement.Not) statement).operand()), span);
  }

  Syntax of(Syntax syntax) {
    Syntax known = done.get(syntax);
    if (known != null) {
      return known;
    }
    Syntax result = withEditedParts(syntax);
    done.put(syntax, result);
    for (Edit edit : edits) {
      if (edit.site().syntax() == syntax) {
        result = of(edit.replacement());
        done.put(syntax, result);
      }
    }
    return result;
  }

  private Syntax withEditedParts(Syntax syntax) {
    Syntax body = syntax instanceof Syntax.Name name ? abbreviations.get(name.name()) : null;
    List<Syntax> parts = body == null ? syntax.parts() : List.of(body);
    List<Syntax> edited = parts.stream().map(this::of).toList();
    if (IntStream.range(0, parts.size()).allMatch(k -> parts.get(k) == edited.get(k))) {
      return syntax;
    }
    return body == null ? rebuilt(syntax, edited) : edited.get(0);
  }

  /** The same operation on other parts, at no place. */
  static Syntax rebuilt(Syntax syntax, List<Syntax> parts) {
    if (syntax instanceof Syntax.Binary binary) {
      return Build.binary(binary.operator(), parts.get(0), parts.get(1));
    } else if (syntax instanceof Syntax.Negation) {
      return Build.minus(parts.get(0));
    } else if (syntax instanceof Syntax.Group group) {
      return new Syntax.Group(parts.get(0), group.latex(), Layout.NOWHERE);
    } else if (syntax instanceof Syntax.Apply call) {
      return Build.call(call.function(), parts);
    } else if (syntax instanceof Syntax.Derived quantity) {
      return new Syntax.Derived(quantity.name(), quantity.indices(), parts, Layout.NOWHERE);
    } else if (syntax instanceof Syntax.Conditional choice) {
      int last = parts.size() - 1;
      return new Syntax.Conditional(
          choice.condition(), parts.get(last - 1), parts.get(last), Layout.NOWHERE);
    }
    return Build.list(parts);
  }
}
