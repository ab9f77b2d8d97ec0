package org.episym.manuscript.internal.meaning;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.episym.core.internal.expr.Expr.Sym;
import org.episym.symbolic.internal.reproduction.Block;

/** Finds the faces on which one strain or one species is absent, and the rest may persist. */
final class Faces {
  private static final int MOST = 4;

  private Faces() {}

  static List<Place> of(Study study) {
    List<List<String>> seeds = new ArrayList<>();
    List<Block> blocks =
        Edition.attempt(() -> study.printed().derivations().reproduction().blocks())
            .orElse(List.of());
    blocks.forEach(block -> seeds.add(block.states().stream().map(Sym::name).toList()));
    study.states().forEach(state -> seeds.add(List.of(state)));
    Set<Place> faces = new LinkedHashSet<>();
    for (List<String> seed : seeds) {
      if (faces.size() < MOST && staysEmpty(study, seed, seed)) {
        Set<String> empty = withWhatItFeeds(study, seed);
        if (empty.size() < study.states().size() && !empty.containsAll(study.infected())) {
          faces.add(new Place.Face(empty));
        }
      }
    }
    return List.copyOf(faces);
  }

  private static boolean staysEmpty(Study study, List<String> asked, List<String> empty) {
    String rates =
        asked.stream()
            .map(state -> "@f[" + state + "]")
            .collect(Collectors.joining(", ", "[", "]"));
    return study
        .printed()
        .numbers(rates + zeros(empty), 0)
        .filter(all -> all.stream().allMatch(rate -> rate == 0))
        .isPresent();
  }

  private static String zeros(List<String> states) {
    return states.stream()
        .map(state -> state + " = 0")
        .collect(Collectors.joining(", ", " with ", ""));
  }

  /** Adds each state that only decays once these are empty. */
  private static Set<String> withWhatItFeeds(Study study, List<String> seed) {
    List<String> empty = new ArrayList<>(seed);
    for (int size = 0; size != empty.size(); ) {
      size = empty.size();
      for (String state : study.states()) {
        List<String> more = new ArrayList<>(empty);
        more.add(state);
        if (!empty.contains(state)
            && staysEmpty(study, List.of(state), more)
            && decays(study, state, empty)) {
          empty.add(state);
        }
      }
    }
    return study.states().stream()
        .filter(empty::contains)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private static boolean decays(Study study, String state, List<String> empty) {
    return study.printed().fit("@f[" + state + "] <= 0" + zeros(empty)).holds();
  }
}
