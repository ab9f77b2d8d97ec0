package org.episym.manuscript.internal.meaning;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.episym.core.internal.paper.Block;
import org.episym.core.internal.paper.Line;
import org.episym.core.internal.paper.Paper;
import org.episym.core.internal.paper.Side;
import org.episym.core.internal.print.Text;
import org.episym.core.internal.syntax.Span;
import org.episym.core.internal.syntax.Syntax;
import org.episym.core.internal.system.Definitions;
import org.episym.core.internal.system.Definitions.Defined;
import org.episym.core.internal.system.Shapes;
import org.episym.core.internal.system.Systems;

/**
 * Where one position of a paper is read as a statement about one system. It collects the results.
 */
public final class Desk {
  public static final Pattern DISEASE_FREE =
      Pattern.compile(
          "(?i)free[- ]+(equilibri|steady|state|point)|\\bDFE\\b|uninfected (equil|steady)|trivial equil");
  public static final Pattern ENDEMIC =
      Pattern.compile(
          "(?i)endemic|\\bEEP?\\b|(positive|interior|infected|chronic[- ]infection|coexistence|non-?trivial|present) (equilibri|steady)");

  /** The small displacement of each state in a linearised system. */
  public record Displacements(Map<String, String> byState, Place place) {}

  private final Systems systems;
  private final Study study;
  private final Meanings meanings;
  private final int position;
  private final Stance surest;
  private final List<Result> results = new ArrayList<>();
  private final IdentityHashMap<Syntax, Syntax> narrow = new IdentityHashMap<>();
  private Optional<Trial.Choice> nearest = Optional.empty();

  /** No result here is surer than {@code surest}, as none is before any system. */
  public Desk(Systems systems, Study study, Meanings meanings, int position, Stance surest) {
    this.systems = systems;
    this.study = study;
    this.meanings = meanings;
    this.position = position;
    this.surest = surest;
  }

  /** A desk for a look at another position, whose results count for nothing. */
  public Desk at(int other) {
    return new Desk(systems, study, meanings, other, surest);
  }

  public Systems systems() {
    return systems;
  }

  public Paper paper() {
    return systems.paper();
  }

  public Definitions definitions() {
    return systems.definitions();
  }

  public Study study() {
    return study;
  }

  public Meanings meanings() {
    return meanings;
  }

  public int position() {
    return position;
  }

  public Stance surest() {
    return surest;
  }

  public List<Result> results() {
    return results;
  }

  /** Where the current section starts. */
  public int section() {
    return paper().heading(position).start();
  }

  /** Whether a pattern occurs in this sentence or in one of the few before it. */
  public boolean mentions(Pattern pattern, int sentences) {
    int start = paper().sentenceStart(position);
    for (int i = 0; i < sentences; i++) {
      start = paper().sentenceStart(start - 1);
    }
    return pattern.matcher(paper().text(start, paper().sentenceEnd(position))).find();
  }

  /** Whether a pattern occurs between the section's heading and the end of this sentence. */
  public boolean inSection(Pattern pattern) {
    return pattern
        .matcher(paper().text(Math.max(section(), position - 8000), paper().sentenceEnd(position)))
        .find();
  }

  public Optional<Syntax> formula(Side side) {
    Optional<Syntax> wide = side.formula(study.notation());
    if (wide.isPresent() && side.has("/")) {
      side.formula(study.notation().narrow()).ifPresent(other -> narrow.put(wide.get(), other));
    }
    return wide;
  }

  Syntax narrow(Syntax wide) {
    return narrow.getOrDefault(wide, wide);
  }

  /** The name that a side is, with or without arguments; empty if it is none. */
  public String head(Side side) {
    return side.tokens().size() > 60
        ? ""
        : formula(side)
            .map(
                syntax ->
                    Shapes.names(syntax).stream().findFirst().filter(study::isParameter).isPresent()
                        ? syntax
                        : Definitions.asCall(syntax))
            .flatMap(Shapes::head)
            .orElse("");
  }

  public Binder binder() {
    return binder(Map.of());
  }

  /** A binder for which some names have these texts. */
  public Binder binder(Map<String, String> locals) {
    return new Binder(this, locals, Optional.empty(), false);
  }

  /** A formula in the model's terms, if every name in it has a meaning. */
  public Optional<String> text(Syntax formula) {
    Binder binder = binder();
    return Edition.attempt(() -> binder.text(formula)).filter(text -> binder.unknown().isEmpty());
  }

  public Optional<String> text(String name) {
    return text(new Syntax.Name(name, paper().place(position)));
  }

  public Optional<Defined> definition(String name) {
    return binder().definition(name, position);
  }

  /** A line's own head does not define itself, but a name under a brace in it may be used. */
  boolean mayUse(Defined defined) {
    return !head(defined.line().left()).equals(defined.name());
  }

  /** A number defines an arbitrary constant, as in "choose c = 1", but not a derived quantity. */
  boolean isNumberedConstant(Defined defined) {
    return defined.side().spelling().matches("\\d")
        && !Definitions.stem(defined.name()).equals("R")
        && marked(defined.name()).isEmpty();
  }

  /** Whether a name of the system depends on the states. */
  public boolean varies(String name) {
    Syntax body = study.system().abbreviations().get(name);
    return study.isState(name)
        || (body != null && Shapes.names(body).stream().anyMatch(this::varies));
  }

  /** The state, total or force of infection that a name is, with a mark. */
  public Optional<Marks.Marked> marked(String name) {
    if (study.system().declares(name) || name.matches("R_?0")) {
      return Optional.empty();
    }
    Set<String> bases = new LinkedHashSet<>(study.states());
    study.system().abbreviations().keySet().stream().filter(this::varies).forEach(bases::add);
    definitions().names().stream()
        .filter(own -> own.matches("N(_[a-zA-Z])?|x_\\d+") && !study.isParameter(own))
        .forEach(bases::add);
    bases.addAll(study.isParameter("N") ? List.of() : List.of("N"));
    return Marks.of(name, bases);
  }

  /** Whether a name is a state at some point, even where the paper gives a formula for it. */
  public boolean isCoordinate(String name) {
    return marked(name)
        .filter(
            own -> own.isPlain() || meanings.located("^" + own.mark(), study.states()).isPresent())
        .filter(own -> meanings.located(name, study.states()).isEmpty())
        .isPresent();
  }

  public Place placeOf(Marks.Marked marked) {
    return meanings
        .located("^" + marked.mark(), study.states())
        .map(Meanings.Located::place)
        .orElse(marked.usualPlace());
  }

  /** From here on, a point's name, or a mark after a caret, stands for a place. */
  public void locate(String name, Place place) {
    meanings.add(new Meanings.Located(name, place, study.states(), position));
  }

  /** From here on, a name stands for a derived quantity. */
  public void mean(String name, String text, String wrong) {
    if (!name.isEmpty() && !study.system().declares(name)) {
      meanings.add(new Meanings.Quantity(name, text, wrong, study.number(), position));
    }
  }

  /** The same, whatever formulas the paper gives for the name up to a later position. */
  public void meanAfter(String name, String text, int until) {
    meanings.add(new Meanings.Quantity(name, text, "", study.number(), until));
  }

  public Optional<Meanings.Quantity> quantity(String name) {
    return meanings.quantity(name, study.number());
  }

  public void note(String topic, Object content) {
    meanings.add(new Meanings.Note(topic + study.states(), content, position));
  }

  public <T> Optional<T> noted(String topic, Class<T> type, int since) {
    return meanings.note(topic + study.states(), type, since);
  }

  Map<String, String> perturbations() {
    return noted("displacements", Displacements.class, 0)
        .map(Displacements::byState)
        .orElse(Map.of());
  }

  /** The states in the order of x_1, x_2 and so on. */
  public List<String> order() {
    List<String> order = new ArrayList<>();
    for (int i = 1; i <= study.states().size(); i++) {
      definitions().of("x_" + i).stream()
          .flatMap(defined -> defined.body(study.notation()).flatMap(Shapes::name).stream())
          .filter(study::isState)
          .findFirst()
          .ifPresent(order::add);
    }
    return Set.copyOf(order).size() == study.states().size() ? order : study.states();
  }

  /**
   * The equilibria other than the usual two: those that the paper has named, and the model's own.
   */
  public List<Place> otherPlaces() {
    Set<Place> places = new LinkedHashSet<>(meanings.places(study.states()));
    places.addAll(study.boundary());
    places.removeIf(Place.Usual.class::isInstance);
    return List.copyOf(places).subList(0, Math.min(places.size(), 6));
  }

  /** Every equilibrium, with the one that the prose named last in front. */
  public List<Place> equilibria() {
    String said = paper().text(Math.max(section(), position - 1500), paper().sentenceEnd(position));
    List<Place> places = new ArrayList<>(List.of(Place.Usual.ENDEMIC, Place.Usual.DISEASE_FREE));
    if (lastMention(DISEASE_FREE, said) > lastMention(ENDEMIC, said)) {
      Collections.reverse(places);
    }
    places.addAll(otherPlaces());
    return places;
  }

  private static int lastMention(Pattern pattern, String text) {
    return pattern.matcher(text).results().mapToInt(match -> match.end()).max().orElse(-1);
  }

  /** The "at" of a claim, with a space before it. */
  public String at(Place place) {
    return place.equals(Place.Usual.ANYWHERE) || place.equals(Place.Usual.UNKNOWN)
        ? ""
        : " at " + point(place);
  }

  /** A place as the subject of a claim. */
  public String point(Place place) {
    if (place instanceof Place.Point point) {
      return study.point(point.coordinates());
    }
    return place.equals(Place.Usual.DISEASE_FREE)
        ? "@dfe"
        : place.equals(Place.Usual.THRESHOLD) ? "@threshold" : "@endemic";
  }

  /** Tries a question, and records what came of it. Gives the choice that held, if one did. */
  public Optional<Trial.Choice> ask(Line line, Question question) {
    Trial trial = new Trial(this, question);
    Result.Origin origin = origin(line, question.subject);
    Optional<Trial.Choice> held = trial.search();
    nearest = held.or(trial::nearest);
    boolean general =
        held.filter(
                choice ->
                    !choice.reading().claim().contains("@")
                        && !question.printed.isEmpty()
                        && study.namesIn(choice.reading().claim()).stream()
                            .noneMatch(study.system()::declares))
            .isPresent();
    boolean empty =
        question.printed.size() == 2
            && held.filter(
                    choice ->
                        choice.reading().printed().stream().map(Text::of).distinct().count() == 1)
                .isPresent();
    if (empty || (general && question.stance != Stance.ASSERTED)) {
      return Optional.empty();
    } else if (held.isPresent()) {
      results.add(
          trial.claimed(origin, held.get().reading(), true, question.stance.atMost(surest), ""));
    } else {
      trial.failure(origin).ifPresent(results::add);
    }
    return held;
  }

  /** Tries a question, and records nothing. */
  public Optional<Trial.Choice> test(Question question) {
    return new Trial(this, question).search();
  }

  /** The choice of the last question that held, or that came nearest. */
  public Optional<Trial.Choice> nearest() {
    return nearest;
  }

  /** Hands over readings that only the judge can try. */
  public void claim(
      Result.Origin origin,
      List<Reading> readings,
      Stance stance,
      boolean fits,
      Set<String> restsOn) {
    results.add(
        new Result.Claimed(origin, study, readings, stance.atMost(surest), fits, "", restsOn, ""));
  }

  public void skip(Line line, String subject, String reason) {
    results.add(new Result.Skipped(origin(line, subject), reason));
  }

  public Result.Origin origin(Line line, String subject) {
    return line.number().isEmpty()
        ? origin(line.span(), line.position(), subject)
        : new Result.Origin(line.span(), "eq. " + line.number(), subject, line.position());
  }

  /** A result with no number of its own goes by its theorem's. */
  public Result.Origin origin(Span span, int at, String subject) {
    String label =
        paper()
            .block(Block.Kind.THEOREM, at)
            .map(
                block ->
                    paper()
                        .text(block.start(), block.start() + 30)
                        .strip()
                        .replaceFirst("(?s)^(\\p{L}+( ?[A-Z]?\\.?\\d+(\\.\\d+)*)?).*", "$1"))
            .orElse("");
    return new Result.Origin(span, label, subject, at);
  }

  public static String listed(Collection<String> names) {
    return names.stream().map(name -> "`" + name + "`").collect(Collectors.joining(", "));
  }
}
