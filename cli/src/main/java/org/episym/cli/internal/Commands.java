package org.episym.cli.internal;

import java.util.Locale;
import java.util.Optional;
import org.episym.cli.internal.command.Subcommand;

/** The commands. Only the one that is called is loaded, which shortens the start. */
enum Commands {
  R0("r0.R0Command"),
  EVAL("eval.EvalCommand"),
  VERIFY("verify.VerifyCommand"),
  EQUILIBRIA("equilibria.EquilibriaCommand"),
  BIFURCATION("bifurcation.BifurcationCommand"),
  CONTROL("control.ControlCommand"),
  SENSITIVITY("sensitivity.SensitivityCommand"),
  SIMULATE("simulate.SimulateCommand"),
  COMPARE("compare.CompareCommand"),
  REPORT("report.ReportCommand"),
  CONVERT("convert.ConvertCommand");

  private final String type;

  Commands(String type) {
    this.type = type;
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  Optional<Subcommand> create() {
    try {
      Class<?> found = Class.forName(Commands.class.getPackageName() + "." + type);
      return Optional.of(found.asSubclass(Subcommand.class).getDeclaredConstructor().newInstance());
    } catch (ReflectiveOperationException e) {
      return Optional.empty();
    }
  }
}
