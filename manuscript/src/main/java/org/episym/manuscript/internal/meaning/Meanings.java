package org.episym.manuscript.internal.meaning;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** What the results so far have settled. A later entry hides an earlier one of the same name. */
public final class Meanings {
  /** One thing that was settled, at a position of the paper. */
  public sealed interface Entry {
    int position();
  }

  /**
   * A name stands for a derived quantity, whatever formula the paper printed for it.
   *
   * @param wrong the paper's own formula, if that is not the quantity; else empty
   */
  public record Quantity(String name, String text, String wrong, int system, int position)
      implements Entry {}

  /** A mark on states, or a point's name, stands for a place of a system with these states. */
  public record Located(String name, Place place, List<String> states, int position)
      implements Entry {}

  /** Something that recognisers pass on to each other, such as the place of the last Jacobian. */
  public record Note(String topic, Object content, int position) implements Entry {}

  private final List<Entry> entries = new ArrayList<>();

  public void add(Entry entry) {
    entries.add(entry);
  }

  public int size() {
    return entries.size();
  }

  /** Takes back all but the first entries, so that a line can be tried with another system. */
  public List<Entry> cutTo(int size) {
    List<Entry> tail = entries.subList(size, entries.size());
    List<Entry> cut = List.copyOf(tail);
    tail.clear();
    return cut;
  }

  private <T extends Entry> Optional<T> latest(Class<T> type, Predicate<T> test) {
    for (int i = entries.size() - 1; i >= 0; i--) {
      if (type.isInstance(entries.get(i)) && test.test(type.cast(entries.get(i)))) {
        return Optional.of(type.cast(entries.get(i)));
      }
    }
    return Optional.empty();
  }

  /** Of a system's meanings, only that of a reproduction number carries over to another. */
  Optional<Quantity> quantity(String name, int system) {
    return latest(
        Quantity.class,
        entry ->
            entry.name.equals(name)
                && (entry.system == system || entry.text.matches("@R0(\\^2)?")));
  }

  public Optional<Located> located(String name, List<String> states) {
    return latest(Located.class, entry -> entry.name.equals(name) && entry.states.equals(states));
  }

  /** The places that have been named, the latest first. */
  public List<Place> places(List<String> states) {
    List<Place> places = new ArrayList<>();
    for (Entry entry : entries) {
      if (entry instanceof Located located && located.states.equals(states)) {
        places.remove(located.place);
        places.add(0, located.place);
      }
    }
    return places;
  }

  public <T> Optional<T> note(String topic, Class<T> type, int since) {
    return latest(Note.class, entry -> entry.topic.equals(topic))
        .filter(entry -> entry.position >= since && type.isInstance(entry.content))
        .map(entry -> type.cast(entry.content));
  }
}
