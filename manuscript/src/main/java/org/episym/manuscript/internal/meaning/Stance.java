package org.episym.manuscript.internal.meaning;

/** How sure it is that a line states a result, and so what follows if no reading of it holds. */
public enum Stance {
  /** It may be a condition or a piece of notation, and is then no result at all. */
  OPTIONAL,
  /** It is a result, but of what is not certain: it is left out, with that reason. */
  UNSURE,
  /** It is refuted if one small slip would make it true, and is otherwise left out. */
  DOUBTED,
  /** The page says what it is, so it is refuted. */
  ASSERTED;

  public Stance atMost(Stance other) {
    return compareTo(other) <= 0 ? this : other;
  }
}
