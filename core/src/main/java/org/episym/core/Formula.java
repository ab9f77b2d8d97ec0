package org.episym.core;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.episym.core.internal.expr.Exprs;
import org.episym.core.internal.library.Bridge;

/**
 * A formula in a model's names. It is immutable, and safe to share between threads. The interface
 * is not meant to be implemented elsewhere.
 *
 * <p>Arithmetic is exact, and takes a number as the decimal that it prints as. A result of formulas
 * from several models has the values of the first model that has all its names; if none has, it is
 * an {@link IllegalArgumentException}.
 */
public interface Formula {
  /**
   * {@return the formula in the model language, over the model's names and those of {@link #where}}
   */
  String text();

  /** {@return the formula for LaTeX's math mode; it needs the amsmath package} */
  String latex();

  /** {@return the abbreviations that it uses, each before those that use it} */
  Map<String, Formula> where();

  /**
   * {@return its number at the model's values; empty if one is missing or it is undefined there}
   */
  OptionalDouble value();

  /** {@return the states and parameters on which it depends, in order of appearance} */
  List<String> symbols();

  /** {@return false if it holds a spectral radius or a root that only a numerical method gives} */
  boolean hasClosedForm();

  /**
   * Differentiates it.
   *
   * @param name a state, a parameter or {@code t}
   * @return the partial derivative
   * @throws InputException if there is no such name
   */
  Formula derivative(String name);

  /**
   * Adds.
   *
   * @param other another formula
   * @return the sum
   */
  default Formula plus(Formula other) {
    return Bridge.ours(this).combine(List.of(other), both -> both.get(0).plus(both.get(1)));
  }

  /**
   * Adds a number.
   *
   * @param number a finite number
   * @return the sum
   */
  default Formula plus(double number) {
    return plus(Bridge.ours(this).number(number));
  }

  /**
   * Subtracts.
   *
   * @param other another formula
   * @return the difference
   */
  default Formula minus(Formula other) {
    return Bridge.ours(this).combine(List.of(other), both -> both.get(0).minus(both.get(1)));
  }

  /**
   * Multiplies.
   *
   * @param other another formula
   * @return the product
   */
  default Formula times(Formula other) {
    return Bridge.ours(this).combine(List.of(other), both -> both.get(0).times(both.get(1)));
  }

  /**
   * Multiplies by a number.
   *
   * @param number a finite number
   * @return the product
   */
  default Formula times(double number) {
    return times(Bridge.ours(this).number(number));
  }

  /**
   * Divides.
   *
   * @param other another formula
   * @return the quotient
   */
  default Formula over(Formula other) {
    return Bridge.ours(this).combine(List.of(other), both -> both.get(0).over(both.get(1)));
  }

  /**
   * Raises it to a power.
   *
   * @param other another formula
   * @return the power
   */
  default Formula pow(Formula other) {
    return Bridge.ours(this).combine(List.of(other), both -> Exprs.power(both.get(0), both.get(1)));
  }

  /**
   * Raises it to a number.
   *
   * @param number a finite number
   * @return the power
   */
  default Formula pow(double number) {
    return pow(Bridge.ours(this).number(number));
  }

  /**
   * Replaces names by formulas, all at once.
   *
   * @param replacements a formula for each of some states and parameters
   * @return the changed formula
   * @throws InputException if there is no such name
   */
  default Formula substitute(Map<String, Formula> replacements) {
    return Bridge.ours(this).replace(replacements);
  }

  /**
   * Replaces a name by a number.
   *
   * @param name a state, a parameter or {@code t}
   * @param number a finite number
   * @return the changed formula
   * @throws InputException if there is no such name
   */
  default Formula substitute(String name, double number) {
    return substitute(Map.of(name, Bridge.ours(this).number(number)));
  }

  /** {@return the text, followed by the abbreviations} */
  @Override
  String toString();
}
