package org.episym.core.internal.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.episym.core.internal.read.IndexSets.Member;
import org.episym.core.internal.read.Token.Kind;
import org.episym.core.internal.syntax.BadInput;
import org.episym.core.internal.syntax.Span;

/** Writes indices out, by reading the same tokens again for each of their values. */
final class Repetition {
  private static final String SUM =
      "Write sum(j, x[j]), sum(j != i, x[j]) or sum(j in 2..5, x[j]).";

  private final Cursor cursor;
  private final IndexSets sets;
  private final Subscripts subscripts;

  Repetition(Cursor cursor, IndexSets sets, Subscripts subscripts) {
    this.cursor = cursor;
    this.sets = sets;
    this.subscripts = subscripts;
  }

  /** Reads an item once for each value of its free indices that meets the {@code for} after it. */
  <T> List<T> each(Supplier<T> item) {
    return each(item, true);
  }

  /**
   * As {@link #each(Supplier)}; an item that is not {@code narrowed} leaves a {@code for} unread.
   */
  <T> List<T> each(Supplier<T> item, boolean narrowed) {
    if (sets.isEmpty()) {
      return List.of(item.get());
    }
    Token first = cursor.peek();
    int start = cursor.position();
    Set<String> free = subscripts.rehearse(item).free();
    int condition = cursor.position();
    if (narrowed) {
      free.addAll(subscripts.rehearse(this::meetsFor).free());
    }
    int end = cursor.position();
    List<T> items = new ArrayList<>();
    if (!subscripts.rehearsing()) {
      Span place = cursor.since(first);
      over(
          List.copyOf(free),
          () -> {
            sets.spend(end - start, place);
            cursor.seek(condition);
            if (!narrowed || meetsFor()) {
              cursor.seek(start);
              items.add(item.get());
            }
          });
    }
    cursor.seek(end);
    return items;
  }

  /** Items with commas between them, each repeated on its own. */
  <T> List<T> eachOfList(Supplier<T> item, boolean narrowed) {
    return cursor.separated(() -> each(item, narrowed)).stream().flatMap(List::stream).toList();
  }

  private boolean meetsFor() {
    return !cursor.accept("for") || subscripts.condition();
  }

  private void over(List<String> indices, Runnable step) {
    if (indices.isEmpty()) {
      step.run();
      return;
    }
    List<String> others = indices.subList(1, indices.size());
    for (Member member : sets.members(indices.get(0))) {
      cursor.nested(
          () -> {
            subscripts.with(indices.get(0), member, () -> over(others, step));
            return member;
          });
    }
  }

  /** The terms of {@code sum(j, term)}, read from after the opening bracket to after the other. */
  <T> List<T> terms(Supplier<T> term) {
    Token index = cursor.peek();
    int start = cursor.position();
    cursor.expect(Kind.NAME, "an index", SUM);
    boolean ranged = cursor.accept("in");
    List<Member> members = ranged ? subscripts.range() : sets.members(index.text());
    if (!ranged && members.isEmpty()) {
      throw BadInput.at(
          index.span(),
          "`" + index.text() + "` is not an index",
          "Declare `index " + index.text() + " in 1..5`. " + SUM);
    }
    boolean filtered = ranged ? cursor.accept("and") : !cursor.at(",");
    int resume = filtered && !ranged ? start : cursor.position();
    BooleanSupplier wanted =
        () -> {
          cursor.seek(resume);
          boolean holds = !filtered || subscripts.condition();
          cursor.expect(",", SUM);
          return holds;
        };
    List<T> terms = new ArrayList<>();
    for (Member member : subscripts.rehearsing() ? List.<Member>of() : members) {
      subscripts.with(
          index.text(),
          member,
          () -> {
            if (wanted.getAsBoolean()) {
              terms.add(term.get());
            }
            sets.spend(cursor.position() - resume, index.span());
          });
    }
    // One more pass, with a stand-in for the index, reaches the end whatever the condition says.
    Member any = members.isEmpty() ? Member.of(1) : members.get(0);
    subscripts.with(
        index.text(),
        any,
        () -> subscripts.passOver(() -> List.of(wanted.getAsBoolean(), term.get())));
    sets.spend(cursor.position() - start, index.span());
    cursor.expect(")", SUM);
    return terms;
  }
}
