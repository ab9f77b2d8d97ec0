package org.episym.verify.internal.audit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.AbstractList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.episym.core.internal.model.Definition;
import org.episym.core.internal.read.ModelReader;
import org.episym.core.internal.syntax.Claim;
import org.episym.core.internal.syntax.Clauses;
import org.episym.core.internal.syntax.Setting;
import org.episym.core.internal.work.Obstacle;
import org.episym.core.internal.work.Work;
import org.episym.symbolic.internal.Derivations;
import org.episym.verify.Verdict;
import org.episym.verify.internal.crosscheck.SecondRoute;
import org.episym.verify.internal.diagnosis.Diagnosis;
import org.episym.verify.internal.judge.Judgement;
import org.junit.jupiter.api.Test;

class AuditTest {
  private static final Definition MODEL =
      ModelReader.parse(
          "test.epi",
          """
          S' = A - beta*S*I - mu*S
          I' = beta*S*I - g*I
          claim "first": @R0 = beta*A/(mu*g)
          claim "second": @R0 > 0
          """);

  private static Audit audit(Definition model) {
    return new Audit(Derivations.of(model), 1, false);
  }

  @Test
  void aCrashIsNamedAsOursAndLeavesTheOtherVerdicts() {
    Claim first = MODEL.claims().get(0);
    List<Setting> broken =
        new AbstractList<>() {
          @Override
          public Setting get(int index) {
            throw new AssertionError("broken");
          }

          @Override
          public int size() {
            return 1;
          }
        };
    Claim crashing =
        new Claim(
            first.label(),
            false,
            first.statement(),
            new Clauses(Optional.empty(), List.of(), broken),
            Optional.empty(),
            first.span());
    List<Review> reviews =
        audit(MODEL.withClaims(List.of(crashing, MODEL.claims().get(1)))).run(judged -> {});
    Judgement crashed = reviews.get(0).judgement();
    assertEquals(Obstacle.Kind.FAULT, crashed.obstacle().orElseThrow().kind());
    assertTrue(crashed.method().contains("fault of episym") && crashed.method().contains("broken"));
    assertInstanceOf(SecondRoute.NotRun.class, reviews.get(0).secondRoute());
    assertEquals(Verdict.CONFIRMED, reviews.get(1).judgement().verdict());
  }

  @Test
  void whatAWorkerThrowsReachesTheCaller() {
    IntConsumer failing =
        judged -> {
          throw new IllegalStateException();
        };
    assertThrows(IllegalStateException.class, () -> audit(MODEL).run(failing));
  }

  @Test
  void onlyTheClockIsBlamedOnTheClock() {
    List<Review> reviews = Work.timed(Duration.ofSeconds(-1), () -> audit(MODEL).run(judged -> {}));
    assertEquals(
        Collections.nCopies(2, Optional.of(Obstacle.TIME_LIMIT)),
        reviews.stream().map(review -> review.judgement().obstacle()).toList());
  }

  @Test
  void aStateThatOnlyCountsDoesNotStopADiagnosis() {
    Definition model =
        ModelReader.parse(
            "test.epi",
            """
            S' = A - beta*S*I - mu*S
            I' = beta*S*I - (g + d)*I
            D' = d*I
            claim "c": @endemic[S] = (g - d)/beta
            """);
    Diagnosis slip = audit(model).run(judged -> {}).get(0).diagnoses().get(0);
    assertEquals(Optional.of("@endemic[S] = (g + d)/beta"), slip.fix(), slip.message());
  }
}
