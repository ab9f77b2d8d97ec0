package org.episym.cli.internal.simulate;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.episym.cli.internal.command.ModelCommand;
import org.episym.cli.internal.command.UsageError;
import org.episym.cli.internal.document.Document;
import org.episym.core.internal.expr.Expr;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.expr.Walk;
import org.episym.core.internal.library.Overrides;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.model.Values;
import org.episym.core.internal.print.Numbers;
import org.episym.numeric.internal.control.Horizon;
import org.episym.numeric.internal.ode.Solution;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Reads the flags of {@code simulate}. */
@Command(
    description = {
      "Integrate the equations from their initial values.",
      "Six digits are right by default, and stiff models need no setting. Controls keep their values."
    },
    footer = {
      "%nExamples:",
      "  episym simulate examples/sir.epi --until 160 --plot sir.svg",
      "  episym simulate examples/sir.epi --until 160 --vary beta=0.2,0.3,0.5 --show I --format csv"
    })
public final class SimulateCommand extends ModelCommand {
  private static final int MOST_NUMBERS = 2_000_000;
  private static final int TABLE_INTERVALS = 10;
  private static final int DATA_INTERVALS = 200;

  @Option(
      names = "--until",
      order = 1,
      paramLabel = "T",
      description = "The last time (default: the end of the file's horizon, if it has one).")
  private @Nullable String until;

  @Option(
      names = "--from",
      order = 2,
      paramLabel = "T",
      description = "The time of the initial values (default: 0, or the start of the horizon).")
  private @Nullable String from;

  @Option(
      names = {"--every", "--step"},
      order = 3,
      paramLabel = "DT",
      description = "Report at this spacing; it does not affect the accuracy.")
  private @Nullable String every;

  @Option(
      names = "--at",
      order = 4,
      paramLabel = "T1,T2",
      description = "Report at these times; LOW:HIGH:COUNT spaces them evenly.")
  private @Nullable String at;

  @Option(
      names = "--show",
      order = 5,
      paramLabel = "EXPR,..",
      description = "Report these states or expressions instead of all states; repeatable.")
  private List<String> shown = new ArrayList<>();

  @Option(
      names = "--vary",
      order = 6,
      paramLabel = "NAME=A,B",
      description =
          "One run for each value of a parameter or an initial value, or for LOW:HIGH:COUNT.")
  private @Nullable String vary;

  @Option(
      names = "--scenarios",
      order = 7,
      paramLabel = "A,B",
      description =
          "One run with the file's values and one for each of these scenarios, or for all.")
  private @Nullable String scenarios;

  @Option(
      names = "--phase",
      order = 8,
      paramLabel = "X,Y",
      description = "Plot one expression against another instead of against time.")
  private @Nullable String phase;

  @Option(names = "--log", order = 9, description = "Plot on a logarithmic vertical axis.")
  private boolean logarithmic;

  @Override
  protected void fill(Definition model, Document out) {
    Map<String, Expr> outputs = outputs(model);
    if (outputs.isEmpty()) {
      throw new UsageError("the file has no equations to integrate");
    }
    Map<String, Definition> cases = cases(model);
    double start =
        from != null
            ? Typed.number(model, "--from", from)
            : hasHorizon(model) ? Horizon.of(model, Values.of(model)).start() : 0;
    double[] times = times(model, start, MOST_NUMBERS / ((outputs.size() + 1) * cases.size()));
    SimulationSection.write(
        model,
        new Request(
            cases, outputs, start, times, at != null || every != null, phase != null, logarithmic),
        context(),
        out);
  }

  private static boolean hasHorizon(Definition model) {
    return model
        .control()
        .objective()
        .filter(objective -> !Walk.mentions(objective.end(), Exprs.INFINITY))
        .isPresent();
  }

  private Map<String, Expr> outputs(Definition model) {
    List<String> typed =
        phase != null
            ? Typed.items(phase)
            : shown.stream().flatMap(list -> Typed.items(list).stream()).toList();
    Map<String, Expr> outputs = new LinkedHashMap<>();
    typed.forEach(
        text ->
            outputs.put(text, Typed.expression(model, phase != null ? "--phase" : "--show", text)));
    if (phase != null && (outputs.size() != 2 || !shown.isEmpty())) {
      throw new UsageError(
          "--phase takes two different expressions, such as S,I, in place of --show");
    }
    return outputs.isEmpty() ? Request.states(model) : outputs;
  }

  private Map<String, Definition> cases(Definition model) {
    Map<String, Definition> cases =
        new LinkedHashMap<>(Map.of(scenarios == null ? "" : "base", model));
    if (scenarios != null) {
      boolean all = scenarios.equals("all") && !model.scenarios().containsKey("all");
      for (String name : all ? model.scenarios().keySet() : Typed.items(scenarios)) {
        cases.put(name, new Overrides(List.of(name), List.of(), List.of()).applyTo(model));
      }
    }
    return vary == null ? cases : varied(model, cases, vary);
  }

  private static Map<String, Definition> varied(
      Definition model, Map<String, Definition> cases, String vary) {
    String[] sides = vary.split("=", 2);
    if (sides.length < 2) {
      throw new UsageError(
          "--vary takes a name and its values, such as beta=0.2,0.3 or beta=0.1:0.5:5");
    }
    Map<String, Definition> varied = new LinkedHashMap<>();
    cases.forEach(
        (name, base) -> {
          for (String value : Typed.values(model, "--vary", sides[1])) {
            String setting = sides[0].strip() + " = " + value;
            varied.put(
                name.isEmpty() ? setting : name + ", " + setting,
                new Overrides(List.of(), List.of(setting), List.of()).applyTo(base));
          }
        });
    return varied;
  }

  private double[] times(Definition model, double start, int most) {
    if (at != null) {
      return listed(model, at, start);
    }
    if (until == null && !hasHorizon(model)) {
      throw new UsageError("say how long to run, as in --until 365");
    }
    double end =
        until != null
            ? Typed.number(model, "--until", until)
            : Horizon.of(model, Values.of(model)).end();
    if (end <= start) {
      throw new UsageError("--until must be later than the start, t = " + Numbers.text(start));
    }
    if (every == null) {
      boolean data = format() == Format.CSV || format() == Format.JSON;
      return rounded(Solution.evenly(start, end, data ? DATA_INTERVALS : TABLE_INTERVALS));
    }
    double spacing = Typed.number(model, "--every", every);
    double intervals = Math.ceil((end - start) / spacing * (1 - 1e-12));
    if (spacing <= 0 || intervals > most) {
      throw new UsageError("--every must be positive, and give at most " + most + " times");
    }
    return rounded(
        IntStream.rangeClosed(0, (int) intervals)
            .mapToDouble(i -> i == intervals ? end : start + i * spacing)
            .toArray());
  }

  /** Makes 3 * 0.1 the 0.3 at which an event may be due; the ends stay as they are. */
  private static double[] rounded(double[] times) {
    for (int i = 1; i < times.length - 1; i++) {
      double tidy = new BigDecimal(times[i], new MathContext(15)).doubleValue();
      times[i] = times[i - 1] < tidy && tidy < times[i + 1] ? tidy : times[i];
    }
    return times;
  }

  private double[] listed(Definition model, String list, double start) {
    if (every != null) {
      throw new UsageError("give --at or --every, not both");
    }
    List<String> typed = new ArrayList<>(Typed.values(model, "--at", list));
    double[] times =
        typed.stream()
            .mapToDouble(text -> Typed.number(model, "--at", text))
            .sorted()
            .distinct()
            .toArray();
    if (times[0] < start
        || (until != null && times[times.length - 1] > Typed.number(model, "--until", until))) {
      throw new UsageError("--at names a time outside the run");
    }
    return times;
  }
}
