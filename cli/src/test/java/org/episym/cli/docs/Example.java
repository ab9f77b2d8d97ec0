package org.episym.cli.docs;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * A fenced block of a Markdown page.
 *
 * @param file the name after the language, under which the block is saved; may be empty
 * @param output the "text" block that follows it at once, if there is one
 */
record Example(int line, String language, String file, String text, Optional<String> output) {
  private static final Pattern BLOCK =
      Pattern.compile("(?ms)^```(\\w*) ?(\\S*)\n(.*?)^```$(?:(?=\\s*^```text\n(.*?)^```$))?");

  static List<Example> of(String page) {
    return BLOCK
        .matcher(page)
        .results()
        .map(
            block ->
                new Example(
                    1 + StringUtils.countMatches(page.substring(0, block.start()), '\n'),
                    block.group(1),
                    block.group(2),
                    block.group(3),
                    Optional.ofNullable(block.group(4))))
        .toList();
  }
}
