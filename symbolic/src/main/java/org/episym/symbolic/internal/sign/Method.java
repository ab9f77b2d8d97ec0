package org.episym.symbolic.internal.sign;

import java.util.List;
import java.util.Set;

/** What a proof used, in the order in which its certificate names them. */
enum Method {
  SUBSTITUTION("substituting the conditions"),
  CASES("taking cases"),
  SQUARING("squaring"),
  DISCRIMINANT("taking a discriminant"),
  MEANS("comparing arithmetic and geometric means");

  private final String words;

  Method(String words) {
    this.words = words;
  }

  static String certificate(Set<Method> used) {
    List<String> steps = used.stream().sorted().map(method -> method.words).toList();
    int last = steps.size() - 1;
    String earlier = last > 0 ? String.join(", ", steps.subList(0, last)) + " and " : "";
    return "the signs of factors and coefficients"
        + (last < 0 ? "" : ", after " + earlier + steps.get(last));
  }
}
