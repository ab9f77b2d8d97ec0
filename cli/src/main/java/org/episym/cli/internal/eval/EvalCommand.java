package org.episym.cli.internal.eval;

import java.util.ArrayList;
import java.util.List;
import org.episym.cli.internal.command.ModelCommand;
import org.episym.cli.internal.document.Document;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.read.ModelReader;
import org.episym.core.internal.syntax.Query;
import org.episym.symbolic.internal.Derivations;
import org.episym.verify.internal.claim.Subject;
import org.episym.verify.internal.query.Answer;
import org.episym.verify.internal.query.Queries;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Evaluates one expression. */
@Command(
    description = {
      "Evaluate any expression, derived quantities included.",
      "",
      "It gives the formula and, where the values suffice, the number.",
      ""
    },
    footer = {
      "",
      "Examples:",
      "  episym eval examples/seir.epi '@elasticity(@R0, gamma)'",
      "  episym eval examples/seir.epi '@J at @dfe' --format latex",
      "  episym eval examples/seir.epi '@endemic[I] with beta = 0.5'"
    })
public final class EvalCommand extends ModelCommand {
  @Parameters(
      index = "1",
      paramLabel = "EXPR",
      description = "'EXPR [at POINT] [with NAME = VALUE, ...]', in single quotes for the shell.")
  private String expression = "";

  @Override
  public boolean takePlain(List<String> arguments) {
    if (arguments.size() < 2 || arguments.get(1).startsWith("-")) {
      return false;
    }
    List<String> others = new ArrayList<>(arguments);
    expression = others.remove(1);
    return super.takePlain(others);
  }

  @Override
  protected void fill(Definition model, Document out) {
    Query query = ModelReader.query(model, expression);
    Answer answer = Queries.evaluate(new Subject(Derivations.of(model), seed()), query);
    answer.warnings().forEach(out::warning);
    new Result(model, query, answer).write(out);
  }
}
