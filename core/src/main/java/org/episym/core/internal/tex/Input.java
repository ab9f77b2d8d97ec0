package org.episym.core.internal.tex;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.episym.core.internal.latex.Lexer;
import org.episym.core.internal.latex.Token;
import org.episym.core.internal.syntax.BadInput;
import org.episym.core.internal.syntax.Source;
import org.episym.core.internal.syntax.Span;

/** The tokens that are still to come: those put back, and then the rest of each open file. */
final class Input {
  private static final int MOST_CHARACTERS = 16 << 20;
  private static final int MOST_FILES = 2_000;
  private static final int LONGEST_ARGUMENT = 300_000;

  private record Open(Source source, Lexer lexer, Deque<Token> pending, boolean silent) {}

  private final Deque<Open> files = new ArrayDeque<>();
  private final Token end;
  private long characters;
  private int opened;

  Input(Source root) {
    end =
        new Token("", new Span(root, root.text().length(), root.text().length()), Token.Gap.SPACE);
    open(root, false, end.span());
  }

  /** A silent file gives its definitions, and nothing to the page. */
  void open(Source source, boolean silent, Span call) {
    if (!silent && files.stream().anyMatch(file -> file.source.name().equals(source.name()))) {
      throw BadInput.at(
          call, "`" + source.name() + "` is being read already, so this input never ends", "");
    }
    characters += source.text().length();
    if (characters > MOST_CHARACTERS || ++opened > MOST_FILES) {
      throw BadInput.at(
          call,
          "the inputs come to more than "
              + (MOST_CHARACTERS >> 20)
              + " MB or "
              + MOST_FILES
              + " files; that is the limit",
          "Audit one chapter at a time.");
    }
    files.push(new Open(source, Lexer.of(source), new ArrayDeque<>(), silent || isSilent()));
  }

  /** Leaves the rest of the current file unread. */
  void close() {
    files.poll();
  }

  boolean isSilent() {
    return !files.isEmpty() && files.element().silent;
  }

  int depth() {
    return files.size();
  }

  /** At the end of everything, a token with no text. */
  Token next() {
    while (!files.isEmpty()) {
      Token token = inFile();
      if (!token.is("")) {
        return token;
      }
      files.pop();
    }
    return end;
  }

  /** As {@link #next}, but never past the end of the current file. */
  Token inFile() {
    Open file = files.peek();
    Token token =
        file == null ? null : file.pending.isEmpty() ? file.lexer.next() : file.pending.pop();
    return token == null ? end : token;
  }

  Token peek() {
    Token token = inFile();
    putBack(token.is("") ? List.of() : List.of(token));
    return token;
  }

  void putBack(List<Token> tokens) {
    for (int i = tokens.size() - 1; i >= 0 && !files.isEmpty(); i--) {
      files.element().pending.push(tokens.get(i));
    }
  }

  boolean accept(String text) {
    return peek().is(text) && inFile().is(text);
  }

  /** What braces enclose, with them, or else one token; nothing where a group or the file ends. */
  List<Token> group() {
    if (peek().is("", "}", "\\par")) {
      return List.of();
    }
    return peek().is("{") ? upTo("}") : List.of(inFile());
  }

  List<Token> argument() {
    return inside(group());
  }

  static List<Token> inside(List<Token> group) {
    return group.size() < 2 ? group : group.subList(1, group.size() - 1);
  }

  Optional<List<Token>> option() {
    return peek().is("[") ? Optional.of(inside(upTo("]"))) : Optional.empty();
  }

  /** A bracket that is never closed encloses nothing, so that the text after it is still read. */
  private List<Token> upTo(String closing) {
    List<Token> tokens = new ArrayList<>(List.of(inFile()));
    int depth = 0;
    for (Token token = inFile(); !token.is(""); token = inFile()) {
      tokens.add(token);
      if (depth == 0 && token.is(closing)) {
        return tokens;
      } else if (closing.equals("]") && token.is("\\par")) {
        break;
      } else if (tokens.size() > LONGEST_ARGUMENT) {
        throw BadInput.at(tokens.get(0).span(), "this bracket is never closed", "");
      }
      depth += token.is("{") ? 1 : token.is("}") ? -1 : 0;
    }
    putBack(tokens.subList(1, tokens.size()));
    return List.of();
  }
}
