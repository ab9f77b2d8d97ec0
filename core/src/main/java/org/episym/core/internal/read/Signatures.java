package org.episym.core.internal.read;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** The functions and derived quantities of the language, with what each of them takes. */
final class Signatures {
  /**
   * How a function or a quantity is written.
   *
   * @param indices the number of names in its square brackets, which it may also go without
   */
  record Signature(int least, int most, int indices, String usage) {}

  private static final int ANY = Integer.MAX_VALUE;
  private static final Map<String, Signature> FUNCTIONS = new LinkedHashMap<>();
  private static final Map<String, Signature> QUANTITIES = new LinkedHashMap<>();

  static {
    for (String name : "sqrt exp log ln sin cos tan atan abs floor".split(" ", -1)) {
      function(name, 1, 1, "x");
    }
    function("min", 1, ANY, "a, b");
    function("max", 1, ANY, "a, b");
    function("diff", 2, ANY, "expr, x, y, ...");
    function("limit", 3, 3, "expr, x, inf");
    function("det", 1, 1, "matrix");
    function("count", 1, 1, "@endemic");
    function("largest_root", 1, ANY, "c0, c1, ..., cn");
    function("spectral_radius", 1, 2, "K");

    for (String name :
        "R0 equilibria eigenvalues critical a b H objective cost effect".split(" ", -1)) {
      quantity(name, 0, 0, "");
    }
    for (String name : "f dfe endemic threshold fold w v adjoint".split(" ", -1)) {
      quantity(name, 0, 1, "[S]");
    }
    for (String name : "J F V K".split(" ", -1)) {
      quantity(name, 0, 2, "[S, I]");
    }
    quantity("optimal", 0, 1, "[u]");
    quantity("control", 0, 1, "[u]");
    quantity("dot", 1, 0, "(expr)");
    quantity("charpoly", 1, 0, "(x)");
    quantity("integral", 1, 0, "(expr)");
    quantity("elasticity", 2, 0, "(expr, p)");
    quantity("value", 2, 0, "(expr, time)");
  }

  private Signatures() {}

  private static void function(String name, int least, int most, String arguments) {
    FUNCTIONS.put(name, new Signature(least, most, 0, name + "(" + arguments + ")"));
  }

  private static void quantity(String name, int arguments, int indices, String tail) {
    QUANTITIES.put("@" + name, new Signature(arguments, arguments, indices, "@" + name + tail));
  }

  static boolean isFunction(String name) {
    return FUNCTIONS.containsKey(name);
  }

  static Map<String, Signature> functions() {
    return Collections.unmodifiableMap(FUNCTIONS);
  }

  /** By name, {@code @} included. */
  static Map<String, Signature> quantities() {
    return Collections.unmodifiableMap(QUANTITIES);
  }
}
