package org.episym.cli.internal.command;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.lang3.StringUtils;
import org.episym.report.UsageException;

/** The files of one run. An output is written whole or not at all, and never over an input. */
public final class Workspace {
  private final Terminal terminal;
  private final Set<Path> inputs = ConcurrentHashMap.newKeySet();

  Workspace(Terminal terminal) {
    this.terminal = terminal;
  }

  public Path resolve(Path path) {
    return terminal.folder().resolve(path);
  }

  /** Marks files as read. */
  public void protect(Collection<Path> files) {
    inputs.addAll(files);
  }

  /** Refuses, before any long work, a place that cannot be written. */
  public void requireWritable(Path output) {
    Path target = resolve(output);
    Path folder = target.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(target)) {
      throw new UsageException("cannot write " + output + ": it is a folder; name a file in it");
    } else if (!Files.isDirectory(folder)) {
      throw new UsageException("cannot write " + output + ": its folder does not exist");
    } else if (Files.exists(target) && inputs.stream().anyMatch(in -> isSame(in, target))) {
      throw new UsageException(
          "will not write " + output + ": it is an input; choose another name");
    }
  }

  private static boolean isSame(Path input, Path output) {
    try {
      return Files.exists(input) && Files.isSameFile(input, output);
    } catch (IOException e) {
      throw new UsageException("cannot compare " + output + " with the input: " + reason(e));
    }
  }

  public void write(Path output, String text) {
    write(output, text.getBytes(StandardCharsets.UTF_8));
  }

  public void write(Path output, byte[] bytes) {
    requireWritable(output);
    Path target = resolve(output);
    try {
      if (!Files.exists(target)) {
        replace(target, bytes);
      } else if (Files.isRegularFile(target)) {
        replace(target.toRealPath(), bytes);
      } else {
        Files.write(target, bytes);
      }
    } catch (IOException e) {
      throw new UsageException("cannot write " + output + ": " + reason(e));
    }
  }

  private static void replace(Path target, byte[] bytes) throws IOException {
    Path draft = target.resolveSibling(".episym-" + Long.toHexString(System.nanoTime()) + ".tmp");
    try {
      Files.write(draft, bytes, StandardOpenOption.CREATE_NEW);
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** Why a file could not be used, in plain words. */
  public static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "there is no such file";
    } else if (e instanceof AccessDeniedException) {
      return "permission is denied";
    }
    return String.valueOf(e instanceof FileSystemException f ? f.getReason() : e.getMessage());
  }

  /** The file name's ending in lower case, without its dot. */
  public static String extension(Path path) {
    return StringUtils.substringAfterLast(String.valueOf(path.getFileName()), ".")
        .toLowerCase(Locale.ROOT);
  }
}
