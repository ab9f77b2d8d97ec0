package org.episym.cli.internal;

import java.util.Locale;
import org.episym.cli.internal.bifurcation.BifurcationCommand;
import org.episym.cli.internal.command.Subcommand;
import org.episym.cli.internal.compare.CompareCommand;
import org.episym.cli.internal.control.ControlCommand;
import org.episym.cli.internal.convert.ConvertCommand;
import org.episym.cli.internal.equilibria.EquilibriaCommand;
import org.episym.cli.internal.eval.EvalCommand;
import org.episym.cli.internal.r0.R0Command;
import org.episym.cli.internal.report.ReportCommand;
import org.episym.cli.internal.sensitivity.SensitivityCommand;
import org.episym.cli.internal.simulate.SimulateCommand;
import org.episym.cli.internal.verify.CheckCommand;
import org.episym.cli.internal.verify.VerifyCommand;

/** The commands. Only the one that is called is loaded, which shortens the start. */
enum Commands {
  R0,
  EVAL,
  VERIFY,
  CHECK,
  EQUILIBRIA,
  BIFURCATION,
  CONTROL,
  SENSITIVITY,
  SIMULATE,
  COMPARE,
  REPORT,
  CONVERT;

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  Subcommand create() {
    return switch (this) {
      case R0 -> new R0Command();
      case EVAL -> new EvalCommand();
      case VERIFY -> new VerifyCommand();
      case CHECK -> new CheckCommand();
      case EQUILIBRIA -> new EquilibriaCommand();
      case BIFURCATION -> new BifurcationCommand();
      case CONTROL -> new ControlCommand();
      case SENSITIVITY -> new SensitivityCommand();
      case SIMULATE -> new SimulateCommand();
      case COMPARE -> new CompareCommand();
      case REPORT -> new ReportCommand();
      case CONVERT -> new ConvertCommand();
    };
  }
}
