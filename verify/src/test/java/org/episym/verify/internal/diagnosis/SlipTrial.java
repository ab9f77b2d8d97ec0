package org.episym.verify.internal.diagnosis;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.episym.core.InputException;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.Range;
import org.episym.core.internal.number.Evaluator;
import org.episym.core.internal.number.Real;
import org.episym.core.internal.print.Latex;
import org.episym.core.internal.print.Text;
import org.episym.core.internal.read.ModelReader;
import org.episym.core.internal.syntax.Claim;
import org.episym.core.internal.syntax.Source;
import org.episym.core.internal.syntax.Statement;
import org.episym.core.internal.syntax.Syntax;
import org.episym.core.internal.syntax.Trees;
import org.episym.core.internal.work.Work;
import org.episym.symbolic.internal.Derivations;
import org.episym.verify.Verdict;
import org.episym.verify.internal.claim.Problem;
import org.episym.verify.internal.claim.Proposition;
import org.episym.verify.internal.claim.Sides;
import org.episym.verify.internal.claim.Subject;
import org.episym.verify.internal.judge.Judge;
import org.hipparchus.fraction.BigFraction;

/** Measures how many random slips in the papers' true identities are repaired. */
final class SlipTrial {
  private static final int NEAR_TOKENS = 4;
  private static final int MOST_DRAWS = 2000;

  /** A true identity, with the judge of its model. */
  private record Truth(Judge judge, Claim claim, Sides sides) {}

  /**
   * What came of one slip.
   *
   * @param sound whether the fix, if there is one, also holds at a point that its proof never saw
   */
  record Outcome(RandomSlips.Kind kind, String printed, Optional<String> fix, boolean sound) {
    boolean near() {
      return fix.filter(text -> RandomSlips.distance(printed, text) <= NEAR_TOKENS).isPresent();
    }
  }

  private final List<Truth> truths = new ArrayList<>();
  private final Random random;

  SlipTrial(List<Path> files, long seed) {
    random = new Random(seed);
    for (Path file : files) {
      Definition model = ModelReader.read(file);
      Judge judge = new Judge(new Subject(Derivations.of(model), 1), false);
      for (Claim claim : model.claims()) {
        if (!claim.givenValues()
            && claim.statement() instanceof Statement.Comparison identity
            && identity.relation() == Statement.Relation.EQUAL
            && !Text.of(identity).matches(".*(count|limit).*")) {
          truths.add(new Truth(judge, claim, Sides.of(identity.left(), identity.right())));
        }
      }
    }
    truths.removeIf(truth -> Trees.parts(truth.sides.printed()).size() < 3);
  }

  /** Slips that the judge refutes, the kinds in turn; in LaTeX if asked. */
  List<Outcome> run(int slips, boolean latex) {
    List<RandomSlips.Kind> kinds = List.of(RandomSlips.Kind.values());
    List<Outcome> outcomes = new ArrayList<>();
    while (outcomes.size() < slips) {
      Truth truth = truths.get(random.nextInt(truths.size()));
      attempt(truth, kinds.get(outcomes.size() % kinds.size()), latex).ifPresent(outcomes::add);
    }
    return outcomes;
  }

  private Optional<Outcome> attempt(Truth truth, RandomSlips.Kind kind, boolean latex) {
    try {
      return outcome(truth, kind, latex);
    } catch (InputException illFormed) {
      return Optional.empty();
    }
  }

  private Optional<Outcome> outcome(Truth truth, RandomSlips.Kind kind, boolean latex) {
    Definition model = truth.judge.subject().model();
    List<String> symbols =
        model.parameters().stream().map(parameter -> parameter.symbol().name()).toList();
    String right = Text.of(truth.sides.printed());
    Optional<String> wrong = new RandomSlips(random, symbols).into(right, kind);
    if (wrong.isEmpty() || verdict(truth.judge, text(truth, right, latex)) != Verdict.CONFIRMED) {
      return Optional.empty();
    }
    String printed = text(truth, wrong.get(), latex);
    if (verdict(truth.judge, printed) != Verdict.REFUTED
        || RandomSlips.distance(printed, text(truth, right, latex)) > NEAR_TOKENS) {
      return Optional.empty();
    }
    Optional<String> fix =
        new Diagnoser(truth.judge)
            .of(claim(model, printed)).stream()
                .flatMap(diagnosis -> diagnosis.fix().stream())
                .findFirst();

    return Optional.of(
        new Outcome(
            kind,
            printed,
            fix,
            fix.isEmpty() || holdsAtSomePoint(truth.judge.subject(), claim(model, fix.get()))));
  }

  /** By exact evaluation at a real point, which is not how an identity is proved. */
  private boolean holdsAtSomePoint(Subject subject, Claim claim) {
    Problem problem = Problem.of(subject, claim);
    List<Proposition.Pair> pairs = ((Proposition.Equal) problem.proposition()).pairs();
    for (int draw = 0; draw < MOST_DRAWS; draw++) {
      Optional<Boolean> holds =
          point(problem)
              .map(Evaluator::at)
              .flatMap(
                  at ->
                      Work.attempt(
                          Work.DEFAULT_STEPS,
                          () ->
                              pairs.stream()
                                  .allMatch(pair -> at.value(pair.gap()).sign().orElse(0) == 0)));
      if (holds.isPresent()) {
        return holds.get();
      }
    }
    return false;
  }

  private Optional<Map<Sym, Real>> point(Problem problem) {
    Map<Sym, Real> point = new HashMap<>();
    for (Sym symbol : problem.variables()) {
      Range range = problem.range(symbol);
      Expr share = Exprs.number(new BigFraction(1 + random.nextInt(96), 97));
      Expr low = range.low().orElse(Exprs.ZERO);
      Expr width =
          range
              .high()
              .map(high -> high.minus(low))
              .orElse(Exprs.number(random.nextBoolean() ? 1 : 20));
      point.put(symbol, Evaluator.at(Map.of()).value(low.plus(share.times(width))));
    }
    if (!problem.endemic()) {
      return Optional.of(point);
    }
    Optional<Map<Sym, Real>> equilibrium =
        problem.system().endemic(point, Real.DIGITS).points().stream().findFirst();
    equilibrium.ifPresent(
        states -> states.forEach((state, value) -> point.put(state.as(Sym.Kind.ENDEMIC), value)));
    return equilibrium.map(found -> point);
  }

  private static String text(Truth truth, String formula, boolean latex) {
    Syntax syntax = ModelReader.query(truth.judge.subject().model(), formula).expression();
    String printed =
        latex ? "$" + Latex.of(syntax).replaceAll("_\\{(\\w)\\}", "_$1") + "$" : Text.of(syntax);
    return Text.of(truth.sides.derived()) + " = " + printed + Text.of(truth.claim.clauses());
  }

  private static Claim claim(Definition model, String text) {
    return ModelReader.claim(model, new Source("slip", text));
  }

  private static Verdict verdict(Judge judge, String text) {
    return judge.judge(claim(judge.subject().model(), text)).verdict();
  }
}
