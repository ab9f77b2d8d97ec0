import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.episym.cli.internal.Dispatcher;
import org.episym.cli.internal.command.Terminal;

/** Repeats a whole command in one JVM, and prints the median seconds of the later half. */
class Warm {
  private static final long NANOSECONDS = 15_000_000_000L;

  public static void main(String[] command) {
    Dispatcher.configureLibraries();
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    Terminal terminal =
        new Terminal(InputStream.nullInputStream(), nowhere, nowhere, Path.of(""), false, false);
    List<Long> times = new ArrayList<>();
    for (long total = 0; total < NANOSECONDS; total += times.get(times.size() - 1)) {
      long start = System.nanoTime();
      if (Dispatcher.run(List.of(command), terminal) != 0) {
        throw new IllegalStateException("the command failed: " + List.of(command));
      }
      times.add(System.nanoTime() - start);
    }
    List<Long> later = times.subList(times.size() / 2, times.size());
    Collections.sort(later);
    System.out.println(later.get(later.size() / 2) / 1e9);
  }
}
