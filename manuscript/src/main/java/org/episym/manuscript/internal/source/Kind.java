package org.episym.manuscript.internal.source;

import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/** What a file holds, by its name and, where that does not tell, by how it starts. */
enum Kind {
  TEX,
  TEXT,
  DOCX,
  JATS,
  ZIP,
  TAR,
  GZIP,
  PDF,
  /** A word processor's file that pandoc does not read. */
  DOC,
  /** A model in the model language or in SBML. */
  MODEL,
  OTHER;

  /** How many bytes {@link #of} looks at. */
  static final int HEAD = 16_384;

  private static final int TAR_MAGIC = 257;
  private static final Pattern ELEMENT =
      Pattern.compile("(?s)<!--.*?(?:-->|$)|<([A-Za-z][\\w:-]*)");

  static Kind of(String name, byte[] head) {
    String start = new String(head, 0, Math.min(HEAD, head.length), StandardCharsets.ISO_8859_1);
    return switch (ending(name)) {
      case "tex", "ltx", "latex" -> TEX;
      case "md", "markdown", "mmd", "txt" -> start.startsWith("%PDF-") ? PDF : TEXT;
      case "docx" -> DOCX;
      case "doc" -> DOC;
      case "pdf" -> PDF;
      case "zip" -> ZIP;
      case "nxml", "jats" -> JATS;
      case "xml" -> isJats(start) ? JATS : MODEL;
      case "epi", "sbml" -> MODEL;
      // A browser may unzip a download and keep its name, and arXiv's have no ending at all.
      default -> byContent(start);
    };
  }

  static String ending(String name) {
    String own = name.substring(name.lastIndexOf('/') + 1);
    return StringUtils.substringAfterLast(own, ".").toLowerCase(Locale.ROOT);
  }

  private static Kind byContent(String start) {
    if (start.startsWith("PK\3\4")) {
      return ZIP;
    } else if (start.startsWith("\u001f\u008b")) {
      return GZIP;
    } else if (start.startsWith("ustar", TAR_MAGIC) && start.indexOf('\0') >= 0) {
      return TAR;
    }
    return start.startsWith("%PDF-") ? PDF : OTHER;
  }

  private static boolean isJats(String start) {
    Matcher markup = ELEMENT.matcher(start.replace("\0", ""));
    while (markup.find()) {
      if (markup.group(1) != null) {
        return markup.group(1).equals("article") || markup.group(1).equals("pmc-articleset");
      }
    }
    return false;
  }
}
