package org.episym.cli.internal;

import java.io.ByteArrayInputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.episym.cli.internal.command.Terminal;

/** Runs the commands on a small model, so that the launcher learns which classes to archive. */
public final class Rehearsal {
  private static final String MODEL =
      """
      parameter Lambda = 10, beta = 0.5 in [0, 1], mu = 0.02, gamma = 0.1, rho = 0.1 "reinfection"
      control u = 0.1 in [0, 1]
      let N = S + I + R
      -> S : Lambda - mu*S
      S -> I : beta*S*I/N
      I -> R : (gamma + u)*I
      I' = rho*R*I/N - mu*I
      R' = -rho*R*I/N - mu*R
      initial S = 490, I = 10, R = 0
      bifurcation beta
      minimize I + 50*u^2 over [0, 10]
      claim "identity": @R0 = $\\frac{\\beta}{\\gamma + \\mu + u}$
      claim "slip": @J[S, I] = beta*S/N
      claim "number": @R0 ~ 2.27
      claim "sign": @b > 0
      claim "theorem": @dfe is stable if @R0 < 1
      """;

  private static final List<String> COMMANDS =
      List.of(
          "r0 -",
          "r0 - --format json --set beta=0.4",
          "eval - @R0 --format latex",
          "equilibria -",
          "bifurcation -",
          "sensitivity -",
          "simulate - --until 10 --format csv",
          "control -",
          "verify -");

  private Rehearsal() {}

  public static void main(String[] arguments) {
    Dispatcher.configureLibraries();
    statuses();
    System.exit(0);
  }

  /** The exit status of each command. */
  static List<Integer> statuses() {
    return COMMANDS.stream().map(Rehearsal::run).toList();
  }

  private static int run(String command) {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    ByteArrayInputStream in = new ByteArrayInputStream(MODEL.getBytes(StandardCharsets.UTF_8));
    return Dispatcher.run(
        List.of((command + " --timeout 20").split(" ")),
        new Terminal(in, nowhere, nowhere, Path.of(""), false, false));
  }
}
