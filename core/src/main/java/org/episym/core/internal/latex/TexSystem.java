package org.episym.core.internal.latex;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.episym.core.Diagnostic;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.model.ControlProblem;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.Elaborator;
import org.episym.core.internal.model.Hints;
import org.episym.core.internal.model.Parameter;
import org.episym.core.internal.model.Range;
import org.episym.core.internal.model.Scope;
import org.episym.core.internal.model.State;
import org.episym.core.internal.print.Text;
import org.episym.core.internal.syntax.BadInput;
import org.episym.core.internal.syntax.Source;
import org.episym.core.internal.syntax.Span;
import org.episym.core.internal.syntax.Syntax;
import org.episym.core.internal.syntax.Trees;

/** Reads a system of equations from a {@code .tex} file, as it stands in a paper. */
public final class TexSystem {
  private final Source source;
  private final Manuscript manuscript;
  private final Map<String, Head> rates = new LinkedHashMap<>();
  private final Map<String, Head> definitions = new LinkedHashMap<>();
  private final Map<String, Syntax> abbreviations = new LinkedHashMap<>();
  private final Map<String, Syntax> values = new HashMap<>();
  private final Map<String, Span> parameters = new LinkedHashMap<>();
  private final Set<String> usedNames = new HashSet<>();
  private final List<Diagnostic> warnings = new ArrayList<>();

  private TexSystem(Source source) {
    this.source = source;
    this.manuscript = Manuscript.of(source);
  }

  /** The model; its warnings say what was understood and what was passed over. */
  public static Definition read(Source source) {
    return read(source, List.of());
  }

  /** The same, for text that was read from files which no output may overwrite. */
  public static Definition read(Source source, List<Path> files) {
    return new TexSystem(source).definition(files);
  }

  private Definition definition(List<Path> files) {
    collect();
    Parser parser = parser();
    Map<String, Syntax> sides = new LinkedHashMap<>();
    rates.forEach((state, head) -> sides.put(state, right(head, parser)));
    Map<String, Syntax> initial = initialValues(parser);
    resolve(Stream.concat(sides.values().stream(), initial.values().stream()).toList(), parser);

    Map<String, Sym> symbols = new LinkedHashMap<>();
    Stream.concat(rates.keySet().stream(), parameters.keySet().stream())
        .forEach(name -> symbols.put(name, Exprs.symbol(name)));
    Scope scope = new Scope(symbols, abbreviations, Map.of());
    Elaborator meaning = Elaborator.plain(scope);
    List<State> states = new ArrayList<>();
    sides.forEach(
        (name, rate) ->
            states.add(
                new State(
                    Exprs.symbol(name),
                    meaning.scalar(rate),
                    Optional.ofNullable(initial.get(name)).map(meaning::scalar),
                    rate.span())));
    explain();
    return new Definition(
        "",
        "",
        scope,
        states,
        parameters(meaning),
        List.of(),
        List.of(),
        List.of(),
        Hints.NONE,
        Map.of(),
        ControlProblem.NONE,
        Map.of(),
        List.of(),
        files,
        List.copyOf(warnings));
  }

  private void collect() {
    for (Head head : manuscript.system()) {
      Map<String, Head> kind = head.kind() == Head.Kind.RATE ? rates : definitions;
      if (head.kind() != Head.Kind.INITIAL && kind.putIfAbsent(head.name(), head) != null) {
        throw BadInput.at(
            head.span(), "`" + head.name() + "` has an equation already", "Keep one.");
      }
    }
    for (Head head : definitions.values()) {
      if (rates.remove(head.name()) != null) {
        warn(
            head.span(),
            "`" + head.name() + "` is defined here, so its differential equation is not used");
      }
    }
    for (Head head : manuscript.context()) {
      if (head.kind() == Head.Kind.DEFINITION
          && !rates.containsKey(head.name())
          && isUsable(head)) {
        definitions.putIfAbsent(head.name(), head);
      }
    }
    definitions.remove("t");
  }

  /**
   * Far from the system only a number or a total defines a name; a formula there is more likely a
   * result. In the prose SI = ... is no name, and u = 0 is a case rather than a value.
   */
  private boolean isUsable(Head head) {
    List<Token> right = head.equation().right();
    boolean number = right.stream().noneMatch(Decorated::startsAt);
    boolean total =
        Rows.split(right, "+").stream()
            .map(term -> Head.of(new Equation(List.of(term, right), head.span())))
            .allMatch(term -> term.isPresent() && rates.containsKey(term.get().name()));
    return head.equation().left().stream().skip(1).limit(1).noneMatch(Token::isLetter)
        && !Token.spelling(right).equals("0")
        && (number || (total && Rows.isSum(right)) || manuscript.isNear(head.span()));
  }

  private Parser parser() {
    Set<String> names = new HashSet<>(rates.keySet());
    names.addAll(definitions.keySet());
    Map<String, String> signatures = new HashMap<>();
    definitions.values().stream()
        .filter(head -> !head.arguments().isEmpty())
        .forEach(head -> signatures.put(head.name(), head.arguments()));
    return new Parser(new Vocabulary(names, rates.keySet(), true), signatures);
  }

  /** The first right side, up to a condition such as the "&gt; 0" of S(0) = S_0 &gt; 0. */
  private Syntax right(Head head, Parser parser) {
    List<Token> side = head.equation().right();
    if (head.equation().sides().size() > 2) {
      warn(head.span(), "only the first right side of `" + head.name() + "` is used");
    }
    int length = (int) side.stream().takeWhile(token -> !Equation.isRelation(token)).count();
    return parser.whole(side.subList(0, length), head.span());
  }

  /** Only numbers: a name such as S_0 would be a parameter that has no value. */
  private Map<String, Syntax> initialValues(Parser parser) {
    Map<String, Syntax> initial = new LinkedHashMap<>();
    Stream.concat(manuscript.system().stream(), manuscript.context().stream())
        .filter(head -> head.kind() == Head.Kind.INITIAL && rates.containsKey(head.name()))
        .filter(head -> head.equation().right().stream().noneMatch(Decorated::startsAt))
        .forEach(head -> initial.computeIfAbsent(head.name(), state -> right(head, parser)));
    return initial;
  }

  /** Sorts the names that the formulas use, directly or not, into abbreviations and parameters. */
  private void resolve(List<Syntax> formulas, Parser parser) {
    Deque<Syntax> pending = new ArrayDeque<>(formulas);
    while (!pending.isEmpty()) {
      for (Syntax.Name use : names(pending.remove())) {
        String name = use.name();
        usedNames.add(name);
        if (rates.containsKey(name)
            || abbreviations.containsKey(name)
            || parameters.containsKey(name)
            || List.of("t", "inf").contains(name)) {
          continue;
        }
        Optional<Syntax> body =
            Optional.ofNullable(definitions.get(name)).map(head -> right(head, parser));
        if (body.isPresent() && !names(body.get()).isEmpty()) {
          abbreviations.put(name, body.get());
          pending.add(body.get());
        } else {
          parameters.put(name, use.span());
          body.ifPresent(value -> values.put(name, value));
        }
      }
    }
  }

  private static List<Syntax.Name> names(Syntax formula) {
    return Trees.parts(formula).stream()
        .filter(Syntax.Name.class::isInstance)
        .map(Syntax.Name.class::cast)
        .toList();
  }

  private List<Parameter> parameters(Elaborator meaning) {
    List<Parameter> list = new ArrayList<>();
    parameters.forEach(
        (name, place) -> {
          Optional<Expr> value = Optional.ofNullable(values.get(name)).map(meaning::scalar);
          boolean negative = value.filter(v -> Exprs.coefficient(v).signum() < 0).isPresent();
          Range range = negative ? Range.REAL : Range.POSITIVE;
          list.add(new Parameter(Exprs.symbol(name), value, range, "", false, place));
        });
    return list;
  }

  private void explain() {
    List<String> said =
        new ArrayList<>(List.of("read the states " + String.join(", ", rates.keySet())));
    List<String> listed =
        parameters.keySet().stream()
            .map(name -> values.containsKey(name) ? name + " = " + Text.of(values.get(name)) : name)
            .toList();
    if (!listed.isEmpty()) {
      said.add("the parameters " + String.join(", ", listed));
    }
    abbreviations.forEach((name, body) -> said.add(name + " = " + Text.of(body)));
    warnings.add(0, new Diagnostic(source.name(), 0, 0, 0, "", String.join("; ", said), ""));
    manuscript.unread().forEach(span -> warn(span, "this condition is not used"));
    manuscript
        .nextSystem()
        .ifPresent(span -> warn(span, "this is another system; only the first is read"));
    parameters.forEach(this::doubt);
  }

  /** A parameter that is probably none: X beside dx/dt, or a total that is never defined. */
  private void doubt(String parameter, Span place) {
    String lower = StringUtils.uncapitalize(parameter);
    Head namesake = rates.get(lower);
    if (namesake != null && !usedNames.contains(lower) && namesake.span().contains(place)) {
      throw BadInput.at(
          place,
          "`" + parameter + "` has no equation, and `" + lower + "`, which has one, is never used",
          "If they are one state, spell them alike.");
    } else if (parameter.matches("N(_.+)?") && !values.containsKey(parameter)) {
      warn(
          place,
          "`"
              + parameter
              + "` is not defined, so it is a constant; define it if it is a sum of states");
    }
  }

  private void warn(Span place, String message) {
    warnings.add(BadInput.diagnostic(place, message, ""));
  }
}
