package org.episym.core;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * A formula in a model's names. It is immutable, and safe to share between threads. The interface
 * is not meant to be implemented elsewhere.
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

  /** {@return the text, followed by the abbreviations} */
  @Override
  String toString();
}
