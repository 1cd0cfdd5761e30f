package org.hashdl.formats.io;

import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hashdl.formats.GraphFile;

/** Detects the format of a file from {@code text}, its first lines. */
public record FormatSniffer(GraphFile file, String text) {
  private static final int CHARACTERS = 1 << 16;
  private static final Pattern JSON = Pattern.compile("\\s*+(\\{\\s*+[\"}]|\\[\\s*+[{\\]])");
  private static final Pattern XML =
      Pattern.compile("\\s*+<([?!]|[\\w.:-]++(\\s++[\\w:]++\\s*+=|\\s*+/?>\\s*+(<|$)))");
  private static final Pattern FOREIGN =
      Pattern.compile(
          "(?im)^\\s*+(?:(?<dot>(?:strict )?(?:di)?graph\\b[^\\n,;]{0,80}\\{)|(?<gml>graph\\s*+\\[)"
              + "|(?<pajek>\\*vertices\\b))");

  /** The families of formats. */
  public enum Format {
    JSON,
    XML,
    TABLE
  }

  public static FormatSniffer of(GraphFile file, LoadContext loading) throws IOException {
    CharBuffer start = CharBuffer.allocate(CHARACTERS);
    try (Reader in = loading.open(file)) {
      ReadAhead.fill(start, in);
    }
    String text = start.toString();
    int end = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r'));
    boolean cut = text.length() == CHARACTERS && end > CHARACTERS / 2;
    return new FormatSniffer(file, cut ? text.substring(0, end) : text);
  }

  public Format format() {
    if (text.isBlank()) {
      throw InputProblem.of(file.path(), 0, "the file is empty").exception();
    }
    if (text.startsWith("```")) {
      throw InputProblem.of(file.path(), 1, "this is a Markdown code fence, not data")
          .exception("remove the lines of backticks");
    }
    if (XML.matcher(text).lookingAt()) {
      return Format.XML;
    }
    boolean brace =
        text.stripLeading().startsWith("{")
            || text.stripLeading().startsWith("[")
            || text.startsWith("/");
    if (JSON.matcher(text).lookingAt()
        || (brace && GraphFile.plainName(file.path()).matches(".*\\.(nd)?jsonl?"))) {
      return Format.JSON;
    }
    Matcher foreign = FOREIGN.matcher(text).region(0, Math.min(text.length(), 300));
    if (foreign.find()) {
      String name =
          foreign.group("dot") != null ? "DOT" : foreign.group("gml") != null ? "GML" : "Pajek";
      throw InputProblem.of(
              file.path(), 0, "this is a " + name + " file, which hashdl does not read")
          .exception("export the graph as GraphML or CSV");
    }
    return Format.TABLE;
  }
}
