package org.episym.manuscript.internal.recognise;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Substitution;
import org.episym.core.internal.paper.Line;
import org.episym.core.internal.print.Text;
import org.episym.core.internal.syntax.Syntax;
import org.episym.core.internal.syntax.Trees;
import org.episym.core.internal.system.Definitions;
import org.episym.core.internal.system.Shapes;
import org.episym.manuscript.internal.meaning.Desk;
import org.episym.manuscript.internal.meaning.Edition;
import org.episym.manuscript.internal.meaning.Place;
import org.episym.manuscript.internal.meaning.Question;
import org.episym.manuscript.internal.meaning.Result;
import org.episym.manuscript.internal.meaning.Stance;
import org.episym.manuscript.internal.meaning.Suppositions;
import org.episym.manuscript.internal.meaning.Trial;
import org.episym.symbolic.internal.reproduction.Block;

/**
 * A formula for R0, for its square, for one strain's number, or for a number with R0's threshold.
 */
final class ReproductionNumbers implements Recogniser {
  static final Pattern CUE =
      Pattern.compile("(?i)reproduc\\w+ (number|ratio|rate)|de reproducci|spectral radius");
  private static final Pattern CALLED =
      Pattern.compile("(?is).*reproduc\\w+ (number|ratio)\\W*(is|is given by|as)?\\W*");
  private static final Pattern OF_K = Pattern.compile("(?i)eigenvalue");
  private static final Pattern SPECIAL_CASE =
      Pattern.compile(
          "(?i)\\b(absence|without|no|reduces|neglect\\w*|ignor\\w+|special|free of)\\b");
  private static final String MAIN = "Re?(_?(0|o|c|C|e|E|eff|v|V|0_?[cve]))?";
  private static final String SAME_THRESHOLD = "a number with the same threshold as R0";

  static boolean isNamedSo(String name) {
    return name.matches("Re?(_.*|\\d\\w*)?");
  }

  /** Whether a name is known to be less than 1 exactly where R0 is. */
  static boolean isThreshold(String name, Desk desk) {
    return desk.noted("threshold " + name, Boolean.class, 0)
        .orElse(
            name.matches("R_?[0o]")
                && desk.definition(name).isEmpty()
                && !desk.study().isParameter(name));
  }

  @Override
  public boolean line(Line line, Desk desk) {
    if (!line.isEquation()) {
      return false;
    }
    boolean squared = line.left().spelling().matches("R_\\{.*\\}\\^\\{2\\}");
    String name =
        squared
            ? desk.formula(line.left())
                .map(Syntax::parts)
                .filter(parts -> !parts.isEmpty())
                .flatMap(parts -> Shapes.name(parts.get(0)))
                .orElse("")
            : desk.head(line.left());
    boolean eigenvalue =
        !isNamedSo(name)
            && desk.mentions(OF_K, 0)
            && namesK(line, desk)
            && Definitions.stem(name).matches("lambda|xi|mu|rho");
    boolean radius =
        line.sides().stream()
            .anyMatch(side -> side.spelling().matches("\\\\rho\\(-?(FV\\^.*|K)\\)"));
    boolean named =
        isNamedSo(name) && !desk.study().system().declares(name) && !desk.isCoordinate(name);
    List<Syntax> formulas =
        Sides.formulas(line, desk).stream()
            .filter(
                formula ->
                    Sides.rows(formula).isEmpty()
                        && !(formula.bare() instanceof Syntax.Listing)
                        && !isNamedSo(Shapes.name(formula).orElse("")))
            .toList();
    if (!named && !eigenvalue && !radius) {
      return !name.isEmpty()
          && !desk.study().system().declares(name)
          && !formulas.isEmpty()
          && isOtherName(line, name, formulas.get(0), desk);
    } else if (formulas.isEmpty()) {
      if (line.displayed()
          && line.last().number().isEmpty()
          && line.equalSides().stream().noneMatch(Sides::namesMethod)) {
        Sides.skipIfUnread(line, desk, "the reproduction number");
      }
      return true;
    }
    Stance stance = eigenvalue ? Stance.ASSERTED : stance(line, name, desk);
    for (Syntax formula : formulas) {
      boolean last = formula.equals(formulas.get(formulas.size() - 1));
      Question question =
          question(formula, last ? stance : stance.atMost(Stance.DOUBTED), squared, desk)
              .defining(eigenvalue ? "" : name);
      if (eigenvalue) {
        question.or("-@R0 = #0", "").or("0 = #0", "");
      }
      Optional<Trial.Choice> held = desk.ask(line, question);
      if (last && !eigenvalue) {
        learn(name, formula, held, squared, desk);
      }
    }
    return stance != Stance.OPTIONAL || !desk.results().isEmpty();
  }

  private static boolean namesK(Line line, Desk desk) {
    return desk.paper().linesIn(desk.paper().before(line)).stream()
            .anyMatch(own -> own.left().spelling().matches("FV\\^.*|K"))
        || desk.paper().before(line).matches("(?is).*next.generation.*");
  }

  /** A name such as rho or sigma counts only if its formula is R0. */
  private static boolean isOtherName(Line line, String name, Syntax formula, Desk desk) {
    boolean called =
        desk.mentions(CUE, 0)
            || (line.signs().size() > line.equalSides().size()
                && line.last().spelling().equals("1"));
    boolean said =
        called
            && desk.paper().lines().stream()
                .filter(other -> other.signs().isEmpty() && desk.head(other.left()).equals(name))
                .anyMatch(other -> CALLED.matcher(desk.paper().before(other)).matches());
    if (!called || Shapes.names(formula).size() < 2 || desk.marked(name).isPresent()) {
      return false;
    }
    Question question =
        new Question(
                "the reproduction number",
                said || CALLED.matcher(desk.paper().before(line)).matches()
                    ? Stance.ASSERTED
                    : Stance.OPTIONAL,
                formula)
            .or("@R0 = #0", "")
            .or("@R0^2 = #0", "R0 without its root")
            .defining(name);
    Optional<Trial.Choice> held = desk.ask(line, question);
    held.ifPresent(choice -> learn(name, formula, held, false, desk));
    return !desk.results().isEmpty();
  }

  /** A part of another number is a definition; so may be a later number with a name of its own. */
  private static Stance stance(Line line, String name, Desk desk) {
    boolean part =
        desk.definitions().names().stream()
            .filter(other -> isNamedSo(other) && !other.equals(name))
            .flatMap(other -> desk.definitions().of(other).stream())
            .filter(other -> other.side().number().isEmpty())
            .flatMap(other -> other.body(desk.study().notation()).stream())
            .anyMatch(body -> Shapes.names(body).contains(name));
    boolean main = name.matches(MAIN) || name.isEmpty();
    if (part && !name.matches("R_?[0o]")) {
      return strains(desk).size() > 1 ? Stance.DOUBTED : Stance.OPTIONAL;
    }
    boolean first =
        desk.noted("reproduction number", String.class, desk.study().system().position()).isEmpty();
    boolean special =
        main
            && SPECIAL_CASE.matcher(desk.paper().before(line)).find()
            && new Suppositions(desk).own().isEmpty();
    if (special) {
      return Stance.UNSURE;
    }
    boolean rival =
        desk.definitions().names().stream()
            .anyMatch(
                other ->
                    other.matches(MAIN)
                        && desk.definitions().of(other).stream()
                            .anyMatch(own -> own.side().number().isEmpty()));
    boolean repeated =
        desk.noted("reproduction number", String.class, desk.section())
            .filter(name::equals)
            .isPresent();
    boolean whole = !part && (first || repeated || !new Suppositions(desk).own().isEmpty());
    return main && (line.displayed() ? whole || first : whole && desk.mentions(CUE, 1))
        ? Stance.ASSERTED
        : main || (desk.mentions(CUE, 0) && (!rival || strains(desk).size() > 1))
            ? Stance.DOUBTED
            : Stance.OPTIONAL;
  }

  private static List<Block> strains(Desk desk) {
    return Edition.attempt(() -> desk.study().printed().derivations().reproduction().blocks())
        .orElse(List.of());
  }

  private static Question question(Syntax formula, Stance stance, boolean squared, Desk desk) {
    Question question =
        new Question("the reproduction number", stance, formula)
            .at(List.of(Place.Usual.DISEASE_FREE));
    if (squared || (!hasRoot(formula, desk) && isRoot(desk))) {
      question.or("@R0^2 = #0", squared ? "" : "R0 without its root");
    }
    question.or("@R0 = #0", "").or("@R0^2 = #0", "R0 without its root");
    if (desk.quantity("F").isPresent() && desk.quantity("V").isPresent()) {
      String radius =
          "spectral_radius("
              + desk.text("F").orElse("@F")
              + ", "
              + desk.text("V").orElse("@V")
              + ")";
      question
          .or(radius + " = #0", "the paper's own F and V")
          .or(radius + "^2 = #0", "the paper's own F and V, without the root");
    }
    List<Block> strains = strains(desk);
    for (Block strain : strains.size() > 1 && strains.size() < 6 ? strains : List.<Block>of()) {
      String number =
          desk.study()
              .let(
                  "R_" + strain.entries().get(0).name(),
                  Text.of(Substitution.open(strain.number())));
      String whose =
          "the number of " + String.join(", ", strain.states().stream().map(Sym::name).toList());
      question.or(number + " = #0", whose).or(number + "^2 = #0", whose + ", without its root");
    }
    CriticalValues.threshold(desk)
        .ifPresent(setting -> question.orWith("#0 = 1", SAME_THRESHOLD, setting));
    if (stance == Stance.UNSURE) {
      withoutWhatItLacks(formula, question, desk);
    }
    return question;
  }

  /** "Without treatment" sets to 0 the parameters that the formula no longer has. */
  private static void withoutWhatItLacks(Syntax formula, Question question, Desk desk) {
    Edition edition = desk.study().printed();
    List<String> has = desk.text(formula).flatMap(edition::dependencies).orElse(List.of());
    List<String> lacks =
        edition.dependencies("@R0").orElse(List.of()).stream()
            .filter(name -> !has.contains(name) && desk.study().isParameter(name))
            .toList();
    for (String name : lacks.subList(0, Math.min(lacks.size(), 6))) {
      question.orWith("@R0 = #0", "with " + name + " = 0", name + " = 0");
      for (String other : lacks.subList(lacks.indexOf(name) + 1, Math.min(lacks.size(), 6))) {
        question.orWith(
            "@R0 = #0", "with " + name + " = " + other + " = 0", name + " = 0, " + other + " = 0");
      }
    }
  }

  private static boolean hasRoot(Syntax formula, Desk desk) {
    return Trees.parts(formula).stream()
            .anyMatch(
                part ->
                    (part instanceof Syntax.Apply call && call.function().equals("sqrt"))
                        || part.span().text().matches("(?s).*\\^.?(1/|\\\\frac).*"))
        || Shapes.names(formula).stream()
            .flatMap(name -> desk.definition(name).stream())
            .anyMatch(part -> part.side().has("\\sqrt"));
  }

  private static boolean isRoot(Desk desk) {
    return Edition.attempt(
            () -> Substitution.open(desk.study().printed().derivations().reproduction().r0()))
        .filter(
            r0 ->
                Exprs.factors(r0).stream()
                    .anyMatch(
                        factor ->
                            factor instanceof Expr.Pow power
                                && power.exponent().equals(Exprs.HALF)))
        .isPresent();
  }

  /** A convention that is printed binds the later results; a wrong formula does not. */
  private static void learn(
      String name, Syntax formula, Optional<Trial.Choice> held, boolean squared, Desk desk) {
    String printed =
        desk.text(formula).map(text -> squared ? "sqrt(" + text + ")" : text).orElse("");
    String derived =
        desk.nearest().map(choice -> choice.form().template().replace(" = #0", "")).orElse("@R0");
    String own = squared ? "@R0" : derived.matches("@R0(\\^2)?") ? derived : "@R0";
    if (held.isPresent()) {
      String convention = held.get().reading().convention();
      boolean exact =
          derived.matches("@R0(\\^2)?") && !held.get().reading().claim().contains(" with ");
      if (exact) {
        desk.mean(name, own, "");
      }
      desk.note("threshold " + name, !convention.matches("(.*; )?(with|the number of) .*"));
      desk.note("reproduction number", name);
    } else if (desk.results().stream()
            .anyMatch(
                result ->
                    (result instanceof Result.Claimed claimed
                            && claimed.stance() == Stance.ASSERTED)
                        || result instanceof Result.Open)
        && new Suppositions(desk).own().isEmpty()) {
      desk.mean(name, own, printed);
      desk.note("threshold " + name, true);
      desk.note("reproduction number", name);
    } else {
      desk.note("threshold " + name, false);
    }
  }
}
