package org.episym.symbolic.internal.sign;

import java.util.List;
import java.util.Set;

/** What a proof used, in the order in which its certificate names them. */
enum Method {
  SUBSTITUTION("substituting the conditions and ranges"),
  CASES("taking cases"),
  SQUARING("squaring"),
  DISCRIMINANT("a discriminant"),
  MEANS("the inequality of arithmetic and geometric means");

  private final String words;

  Method(String words) {
    this.words = words;
  }

  static String certificate(Set<Method> used) {
    List<String> steps = used.stream().sorted().map(method -> method.words).toList();
    return "the signs of factors and coefficients"
        + (steps.isEmpty() ? "" : ", after " + String.join(" and ", steps));
  }
}
