package org.episym.verify.internal.audit;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.episym.core.InputException;
import org.episym.core.internal.syntax.Claim;
import org.episym.core.internal.work.Bounded;
import org.episym.core.internal.work.TimedOut;
import org.episym.core.internal.work.Work;
import org.episym.symbolic.internal.Derivations;
import org.episym.verify.Verdict;
import org.episym.verify.internal.claim.Subject;
import org.episym.verify.internal.diagnosis.Diagnoser;
import org.episym.verify.internal.diagnosis.Diagnosis;
import org.episym.verify.internal.judge.Judge;
import org.episym.verify.internal.judge.Judgement;
import org.jspecify.annotations.Nullable;

/**
 * Reviews every claim of a model on all cores. Whatever happens to one claim, the others keep their
 * verdicts; under a time limit, those not reached are undecided.
 */
public final class Audit {
  public static final long DEFAULT_SEED = 1;

  private final Judge judge;
  private final Diagnoser diagnoser;
  private final List<Claim> claims;

  private final AtomicReferenceArray<@Nullable Review> reviews;

  public Audit(Derivations derivations, long seed, boolean secondOpinion) {
    this.judge = new Judge(new Subject(derivations, seed), secondOpinion);
    this.diagnoser = new Diagnoser(judge);
    this.claims = derivations.definition().claims();

    this.reviews = new AtomicReferenceArray<>(claims.size());
  }

  /**
   * Judges all claims, then diagnoses the refuted ones. The listener hears how many have a verdict.
   */
  public List<Review> run(IntConsumer progress) {
    AtomicInteger judged = new AtomicInteger();
    inParallel(
        index -> {
          reviews.set(index, review(claims.get(index)));
          progress.accept(judged.incrementAndGet());
        });
    inParallel(index -> diagnose(index, diagnoser::of));
    inParallel(index -> diagnose(index, diagnoser::inherited));
    IntStream.range(0, claims.size()).forEach(index -> diagnose(index, diagnoser::withCauses));
    return soFar();
  }

  /** The reviews as they stand, in the file's order; any thread may ask at any time. */
  public List<Review> soFar() {
    return IntStream.range(0, claims.size())
        .mapToObj(
            index ->
                Optional.ofNullable(reviews.get(index))
                    .orElseGet(
                        () ->
                            Review.of(
                                Judgement.undecided(
                                    claims.get(index), "the time limit was reached"))))
        .toList();
  }

  private Review review(Claim claim) {
    try {
      return Review.of(judge.judge(claim));
    } catch (InputException e) {
      return new Review(
          Judgement.undecided(claim, e.diagnostics().get(0).message()), List.of(), Optional.of(e));
    } catch (TimedOut e) {
      throw e;
    } catch (StackOverflowError | OutOfMemoryError e) {
      return Review.of(Judgement.undecided(claim, "it is too large for the memory available"));
    } catch (RuntimeException e) {
      return Review.of(
          Judgement.undecided(
              claim,
              "a fault of episym stopped it; please report: "
                  + e
                  + " at "
                  + ArrayUtils.get(e.getStackTrace(), 0)));
    }
  }

  /** A diagnosis is a courtesy: whatever stops it, the verdict stands. */
  private void diagnose(int index, java.util.function.Function<Claim, List<Diagnosis>> diagnosis) {
    Review review = reviews.get(index);
    if (review != null && review.judgement().verdict() == Verdict.REFUTED) {
      try {
        reviews.set(
            index,
            new Review(review.judgement(), diagnosis.apply(claims.get(index)), review.mistake()));
      } catch (TimedOut e) {
        throw e;
      } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
        reviews.set(index, review);
      }
    }
  }

  private void inParallel(IntConsumer task) {
    AtomicInteger next = new AtomicInteger();
    Supplier<Boolean> worker =
        Work.handOver(
            () -> {
              try {
                for (int index = next.getAndIncrement();
                    index < claims.size();
                    index = next.getAndIncrement()) {
                  task.accept(index);
                }
                return true;
              } catch (TimedOut e) {
                return false;
              }
            });
    List<Thread> threads =
        Stream.generate(() -> Bounded.thread(new FutureTask<>(worker::get)))
            .limit(Math.min(claims.size(), Runtime.getRuntime().availableProcessors()))
            .toList();
    threads.forEach(Thread::start);
    boolean interrupted = false;
    for (Thread thread : threads) {
      while (thread.isAlive()) {
        try {
          thread.join();
        } catch (InterruptedException e) {
          interrupted = true;
          threads.forEach(Thread::interrupt);
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
