package org.episym.report.internal.section;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.apache.commons.lang3.EnumUtils;
import org.episym.report.UsageException;

/** A section's options as they were typed, by name. Where one value is wanted, the last counts. */
public record Options(Map<String, List<String>> given) {
  public static final Options NONE = new Options(Map.of());

  public Options with(String name, List<String> values) {
    Map<String, List<String>> more = new HashMap<>(given);
    more.put(name, values);
    return new Options(Map.copyOf(more));
  }

  public List<String> all(String name) {
    return given.getOrDefault(name, List.of());
  }

  public Optional<String> text(String name) {
    List<String> values = all(name);
    return values.isEmpty() ? Optional.empty() : Optional.of(values.get(values.size() - 1));
  }

  public boolean flag(String name) {
    String text = text(name).orElse("false");
    if (!text.equals("true") && !text.equals("false")) {
      throw mistake(name, "true or false");
    }
    return text.equals("true");
  }

  public OptionalDouble number(String name) {
    try {
      return text(name).isEmpty()
          ? OptionalDouble.empty()
          : OptionalDouble.of(Double.parseDouble(text(name).get()));
    } catch (NumberFormatException e) {
      throw mistake(name, "a number");
    }
  }

  public OptionalInt whole(String name) {
    try {
      return text(name).isEmpty()
          ? OptionalInt.empty()
          : OptionalInt.of(Integer.parseInt(text(name).get()));
    } catch (NumberFormatException e) {
      throw mistake(name, "a whole number");
    }
  }

  public <E extends Enum<E>> E choice(String name, E standard) {
    Class<E> type = standard.getDeclaringClass();
    E chosen = EnumUtils.getEnumIgnoreCase(type, text(name).orElse(standard.name()));
    if (chosen == null) {
      throw mistake(name, "one of " + EnumSet.allOf(type));
    }
    return chosen;
  }

  private UsageException mistake(String name, String wanted) {
    return new UsageException("--" + name + " needs " + wanted + ", not " + text(name).orElse(""));
  }
}
