package org.hashdl.features;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hashdl.formats.report.TerminalText;

/** Renders {@link Markup} for a client. No text in it can become a link, an image or HTML. */
public final class MarkupRenderer {
  private static final String MARKDOWN_SYNTAX = "\\`*_[]|~#";

  private MarkupRenderer() {}

  public static String markdown(Markup markup) {
    return markup.blocks().stream()
        .map(MarkupRenderer::markdown)
        .collect(Collectors.joining("\n\n"));
  }

  public static String plain(Markup markup) {
    return markup.blocks().stream().map(MarkupRenderer::plain).collect(Collectors.joining("\n\n"));
  }

  private static String markdown(Markup.Block block) {
    if (block instanceof Markup.Paragraph paragraph) {
      return paragraph(paragraph.text());
    }
    if (block instanceof Markup.Source source) {
      String fence = "```";
      while (source.text().contains(fence)) {
        fence += "`";
      }
      return fence + source.language() + "\n" + source.text() + "\n" + fence;
    }
    Markup.Table table = (Markup.Table) block;
    List<List<String>> rows = padded(table, cell -> escaped(TerminalText.printable(cell)));
    rows.add(1, rows.get(0).stream().map(cell -> "-".repeat(TerminalText.width(cell))).toList());
    return rows.stream()
        .map(row -> "| " + String.join(" | ", row) + " |")
        .collect(Collectors.joining("\n"));
  }

  private static String plain(Markup.Block block) {
    if (block instanceof Markup.Paragraph paragraph) {
      return paragraph.text();
    }
    if (block instanceof Markup.Source source) {
      return source.text();
    }
    return padded((Markup.Table) block, TerminalText::printable).stream()
        .map(row -> String.join("  ", row).stripTrailing())
        .collect(Collectors.joining("\n"));
  }

  /** The header and the rows, aligned: some clients show even Markdown tables as they are. */
  private static List<List<String>> padded(Markup.Table table, UnaryOperator<String> render) {
    List<List<String>> rows = new ArrayList<>();
    Stream.concat(Stream.of(table.header()), table.rows().stream())
        .forEach(row -> rows.add(new ArrayList<>(row.stream().map(render).toList())));
    for (int column = 0; column < table.header().size(); column++) {
      int width = 1;
      for (List<String> row : rows) {
        width = Math.max(width, TerminalText.width(row.get(column)));
      }
      for (List<String> row : rows) {
        row.set(column, row.get(column) + " ".repeat(width - TerminalText.width(row.get(column))));
      }
    }
    return rows;
  }

  private static String paragraph(String text) {
    StringBuilder out = new StringBuilder();
    int at = 0;
    while (true) {
      int open = text.indexOf('`', at);
      int close = open < 0 ? -1 : text.indexOf('`', open + 1);
      if (close < 0) {
        return out.append(escaped(text.substring(at))).toString();
      }
      // Two spans that touch would merge their backticks, and let what is in them out.
      out.append(open == at && at > 0 ? " " : escaped(text.substring(at, open)));
      out.append(
          close == open + 1
              ? "\\`\\`"
              : TerminalText.printable(text.substring(open, close + 1).replace('\n', ' ')));
      at = close + 1;
    }
  }

  private static String escaped(String text) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '&' -> out.append("&amp;");
        default ->
            out.append(MARKDOWN_SYNTAX.indexOf(c) >= 0 && !isInsideWord(text, i) ? "\\" : "")
                .append(c);
      }
    }
    return out.toString();
  }

  /** An underscore between letters means nothing to Markdown, and is common in names. */
  private static boolean isInsideWord(String text, int at) {
    return text.charAt(at) == '_'
        && at > 0
        && at + 1 < text.length()
        && Character.isLetterOrDigit(text.charAt(at - 1))
        && Character.isLetterOrDigit(text.charAt(at + 1));
  }
}
