package org.episym.verify.internal.crosscheck;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A random compartmental model: one to three host groups with random demography, incidence and
 * stages, and perhaps a vaccine, relapse, reinfection, treatment, a reservoir and a vector.
 */
final class RandomModel {
  private static final Pattern NAME = Pattern.compile("\\b[A-Z]\\w*");

  private final SplittableRandom random;
  private final List<String> parameters = new ArrayList<>();
  private final List<String> lines = new ArrayList<>();
  private final Set<String> states = new LinkedHashSet<>();
  private final Set<String> infected = new LinkedHashSet<>();
  private final List<String> infectious = new ArrayList<>();

  RandomModel(long seed) {
    random = new SplittableRandom(seed);
    int groups = 1 + random.nextInt(5) / 2;
    for (int group = 1; group <= groups; group++) {
      infectious.add("I" + group);
    }
    List<String> sources = new ArrayList<>(infectious);
    if (chance(0.25)) {
      vector();
      sources = chance(0.5) ? List.of("Y") : List.of("Y", "I1");
    } else if (chance(0.25)) {
      flow("", "W", rate() + "*I1");
      flow("W", "", rate() + "*W");
      infected.add("W");
      sources.add("W");
    }
    for (int group = 1; group <= groups; group++) {
      hosts(group, sources);
    }
    lines.add("bifurcation beta with w[I1] = 1");
    lines.add("minimize I1 + " + rate() + "*u^2 over [0, 10]");
  }

  private boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  /** A new parameter, between 0.1 and 3. */
  private String rate() {
    String name = "p" + parameters.size();
    parameters.add(name + " = " + Math.round(100 * Math.pow(30, random.nextDouble())) + "/1000");
    return name;
  }

  private void flow(String from, String to, String rate) {
    lines.add((from + " -> " + to + " : " + rate).strip());
    Stream.of(from, to).filter(state -> !state.isEmpty()).forEach(states::add);
  }

  private void vector() {
    String death = rate();
    flow("", "X", chance(0.5) ? rate() : "(" + death + " + " + rate() + ")*(X + Y)/(1 + X + Y)");
    String bites =
        infectious.stream().map(i -> rate() + "*" + i).collect(Collectors.joining(" + "));
    flow("X", "Y", "X*(" + bites + ")");
    flow("X", "", death + "*X");
    flow("Y", "", death + "*Y");
    infected.add("Y");
  }

  private void hosts(int group, List<String> sources) {
    String s = "S" + group;
    String i = "I" + group;
    String r = "R" + group;
    List<String> chain = new ArrayList<>();
    for (int stage = random.nextInt(3); stage > 0; stage--) {
      chain.add("E" + group + "x" + stage);
    }
    chain.add(i);
    infected.addAll(chain);
    List<String> members = new ArrayList<>(chain);
    members.addAll(chance(0.35) ? List.of(s, r, "V" + group) : List.of(s, r));
    String total = "(" + String.join(" + ", members) + ")";
    String force = force(sources, i, total);
    flow(s, chain.get(0), force + "*" + s);
    for (int k = 1; k < chain.size(); k++) {
      flow(chain.get(k - 1), chain.get(k), rate() + "*" + chain.get(k - 1));
    }
    flow(
        i,
        r,
        rate() + "*" + i + (chance(0.3) ? " + 3*" + rate() + "*" + i + "/(1 + 20*" + i + ")" : ""));
    flow(i, s, "u*" + i);
    if (chance(0.2)) {
      flow(r, i, rate() + "*" + r);
      infected.add(r);
    } else if (chance(0.3)) {
      flow(r, chain.get(0), rate() + "*" + force + "*" + r);
    }
    if (members.contains("V" + group)) {
      flow(s, "V" + group, rate() + "*" + s);
      flow("V" + group, s, rate() + "*V" + group);
      flow("V" + group, chain.get(0), rate() + "*" + force + "*V" + group + "/3");
    }
    demography(s, i, r, members, total);
  }

  private String force(List<String> sources, String own, String total) {
    String sum =
        sources.stream().map(x -> rate() + "*" + x).collect(Collectors.joining(" + ", "(", ")"));
    return switch (random.nextInt(4)) {
      case 0 -> "beta*" + sum;
      case 1 -> "beta*" + sum + "/" + total;
      case 2 -> "beta*" + sum + "/(1 + " + rate() + "*" + own + ")";
      default -> "beta*(1 - exp(-" + sum + "))";
    };
  }

  private void demography(String s, String i, String r, List<String> members, String total) {
    int kind = random.nextInt(4);
    if (kind == 0 || chance(0.3)) {
      flow(r, s, rate() + "*" + r);
    }
    if (kind > 0) {
      String death = rate();
      members.forEach(member -> flow(member, "", death + "*" + member));
      String logistic = "(" + death + " + " + rate() + ")*" + total + "*(1 - " + total + "/20)";
      flow("", s, kind == 1 ? death + "*" + total : kind == 2 ? rate() : logistic);
    }
    if (kind > 1 && chance(0.6)) {
      flow(i, chance(0.3) ? "D" : "", rate() + "*" + i);
    }
    lines.add("initial " + s + " = " + (1 + random.nextInt(9)) + ", " + i + " = 0.1");
  }

  /** The states that were built as infected. */
  Set<String> infected() {
    return infected;
  }

  String text() {
    return text(lines);
  }

  private String text(List<String> body) {
    return "parameter beta = 0.7, "
        + String.join(", ", parameters)
        + "\ncontrol u = 0.1 in [0, 1]\n"
        + String.join("\n", body);
  }

  /** The same model with its lines shuffled, and each state under another one's name. */
  String disguised(long seed) {
    Random shuffling = new Random(seed);
    List<String> body = new ArrayList<>(lines);
    Collections.shuffle(body, shuffling);
    List<String> names = List.copyOf(states);
    List<String> others = new ArrayList<>(names);
    Collections.shuffle(others, shuffling);
    return NAME.matcher(text(body)).replaceAll(name -> others.get(names.indexOf(name.group())));
  }
}
