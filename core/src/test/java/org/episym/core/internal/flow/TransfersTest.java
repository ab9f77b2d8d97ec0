package org.episym.core.internal.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.core.internal.print.Text;
import org.episym.core.internal.read.ModelReader;
import org.junit.jupiter.api.Test;

class TransfersTest {
  private static List<String> arrows(String equations) {
    return Transfers.of(ModelReader.parse("model", equations)).stream()
        .map(
            arrow ->
                arrow.from().map(Sym::name).orElse("")
                    + ">"
                    + arrow.to().map(Sym::name).orElse("")
                    + ": "
                    + Text.of(arrow.rate()))
        .toList();
  }

  @Test
  void aSplitFlowGoesToBothClassesAndTheRestLeaves() {
    assertEquals(
        List.of("E>I: p*s*E", "E>A: (1 - p)*s*E", "E>: m*E"),
        arrows("let k = s + m\nE' = -k*E\nI' = p*s*E\nA' = (1 - p)*s*E"));
  }

  @Test
  void contactTakesFromTheSusceptibleOnly() {
    assertEquals(List.of("S>I: b*S*I", "I>: g*I"), arrows("S' = -b*S*I\nI' = b*S*I - g*I"));
  }

  @Test
  void aShareOfALossIsATransferAndARemainderStaysWhole() {
    assertEquals(
        List.of("I>R: p*g*I", "I>: (g - p*g)*I", ">I: b*(N - I - R)*I"),
        arrows("parameter p in [0, 1], g, b, N\nI' = b*(N - I - R)*I - g*I\nR' = p*g*I"));
  }

  @Test
  void sheddingIsNoTransfer() {
    assertEquals(List.of("I>: g*I", ">W: x*I"), arrows("I' = -g*I\nW' = x*I"));
  }

  @Test
  void aPowerOfTheDonorIsATransferToo() {
    assertEquals(List.of("S>I: b*S^q*I", "I>: g*I"), arrows("S' = -b*S^q*I\nI' = b*S^q*I - g*I"));
  }

  @Test
  void birthsThatBalanceDeathsComeFromOutside() {
    assertEquals(
        List.of("S>I: f*S", "S>: m*S", "I>: m*I", ">S: m*N"),
        arrows("let N = S + I\nlet f = b*I/N\nS' = m*N - f*S - m*S\nI' = f*S - m*I"));
  }
}
