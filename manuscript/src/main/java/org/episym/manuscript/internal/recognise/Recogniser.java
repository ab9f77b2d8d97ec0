package org.episym.manuscript.internal.recognise;

import org.episym.core.internal.paper.Block;
import org.episym.core.internal.paper.Line;
import org.episym.manuscript.internal.meaning.Desk;

/** Knows one kind of printed result. Each method says whether the passage is of that kind. */
interface Recogniser {
  default boolean line(Line line, Desk desk) {
    return false;
  }

  /** A sentence is offered after the formulas in it. */
  default boolean sentence(int start, int end, Desk desk) {
    return false;
  }

  /** The formulas in a table are offered only as a part of it. */
  default boolean table(Block table, Desk desk) {
    return false;
  }
}
