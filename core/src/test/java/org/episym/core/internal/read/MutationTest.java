package org.episym.core.internal.read;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.episym.core.InputException;

/** A file with every statement, damaged a word at a time, is read or refused with a place. */
class MutationTest {
  private final String text = Files.readString(Path.of("src/test/resources/read/everything.txt"));
  private final List<String> words =
      Pattern.compile("\"[^\"]*\"|\\w+ ?|->|\\.\\.|[^ ] ?")
          .matcher(text)
          .results()
          .map(MatchResult::group)
          .toList();

  MutationTest() throws IOException {}

  @Example
  void readsTheUndamagedFile() {
    assertEquals(4, Models.of(text).claims().size());
  }

  @Property(seed = "1", tries = 150)
  void neverFailsInAnotherWay(@ForAll long seed) {
    Random random = new Random(seed);
    List<String> damaged = new ArrayList<>(words);
    for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
      int place = random.nextInt(damaged.size() - 3);
      String other = words.get(random.nextInt(words.size()));
      switch (random.nextInt(4)) {
        case 0 -> damaged.subList(place, place + 1 + random.nextInt(3)).clear();
        case 1 -> damaged.add(place, other);
        default -> damaged.set(place, other);
      }
    }
    try {
      Models.of(String.join("", damaged));
    } catch (InputException refusal) {
      assertTrue(refusal.diagnostics().stream().allMatch(mistake -> mistake.line() > 0));
    }
  }
}
