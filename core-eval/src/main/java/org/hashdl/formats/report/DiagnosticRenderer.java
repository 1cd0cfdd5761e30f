package org.hashdl.formats.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Location;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;

/** Renders a diagnostic as rustc does, with its source lines quoted and underlined. */
final class DiagnosticRenderer {
  private static final int LONGEST_LINE = 240;
  private static final int CONTEXT = 60;
  private static final String BOLD = "1";
  private static final String BLUE = "1;34";

  private record Mark(Location location, String label, boolean primary) {}

  private final Diagnostic diagnostic;
  private final boolean colour;
  private final List<Mark> marks = new ArrayList<>();
  private final String margin;
  private final StringBuilder out = new StringBuilder();

  private DiagnosticRenderer(Diagnostic diagnostic, boolean colour) {
    this.diagnostic = diagnostic;
    this.colour = colour;
    marks.add(new Mark(diagnostic.location(), Objects.toString(diagnostic.label(), ""), true));
    diagnostic
        .related()
        .forEach(other -> marks.add(new Mark(other.location(), other.message(), false)));
    int lastLine = marks.stream().mapToInt(mark -> mark.location().line()).max().orElseThrow();
    margin = " ".repeat(Integer.toString(lastLine).length());
  }

  static String render(Diagnostic diagnostic, boolean colour) {
    return new DiagnosticRenderer(diagnostic, colour).render();
  }

  private String render() {
    out.append(
        paint(diagnostic.severity().id() + "[" + diagnostic.code().id() + "]", severityColour()));
    out.append(paint(": " + TerminalText.printable(diagnostic.message()), BOLD)).append('\n');
    Map<SourceFile, List<Mark>> byFile = new LinkedHashMap<>();
    marks.forEach(
        mark ->
            byFile.computeIfAbsent(mark.location().file(), file -> new ArrayList<>()).add(mark));
    byFile.values().forEach(this::file);
    if (diagnostic.help() != null) {
      out.append(margin).append(paint(" = ", BLUE)).append(paint("help", BOLD)).append(": ");
      List<String> lines = diagnostic.help().lines().map(TerminalText::printable).toList();
      out.append(String.join("\n" + margin + "         ", lines)).append('\n');
    }
    return out.toString();
  }

  private void file(List<Mark> inFile) {
    Mark first = inFile.get(0);
    SourceFile file = first.location().file();
    Region region = Region.of(first.location());
    out.append(margin).append(paint(first.primary() ? "--> " : "::: ", BLUE));
    String place = file.name() + ":" + region.startLine() + ":" + region.startColumn();
    out.append(TerminalText.printable(place)).append('\n');
    if (file.text().isEmpty()) {
      return;
    }
    gutter(margin, "");
    Map<Integer, List<Mark>> byLine = new TreeMap<>();
    inFile.forEach(
        mark ->
            byLine.computeIfAbsent(mark.location().line(), line -> new ArrayList<>()).add(mark));
    int previous = Integer.MAX_VALUE - 1;
    for (Map.Entry<Integer, List<Mark>> line : byLine.entrySet()) {
      out.append(line.getKey() > previous + 1 ? paint("...", BLUE) + "\n" : "");
      line(file, line.getKey(), line.getValue());
      previous = line.getKey();
    }
  }

  private void line(SourceFile file, int number, List<Mark> onLine) {
    int anchor = onLine.get(0).location().span().start();
    Span whole = file.lines().lineSpan(file.lines().lineOf(anchor));
    Span shown = window(file.text(), whole, anchor);
    String lead = shown.start() > whole.start() ? "…" : "";
    String digits = Integer.toString(number);
    gutter(
        margin.substring(digits.length()) + digits,
        lead + visible(file.text(shown)) + (shown.end() < whole.end() ? "…" : ""));
    IntUnaryOperator column =
        offset -> {
          int end = Math.max(shown.start(), Math.min(offset, shown.end()));
          return lead.length()
              + TerminalText.width(visible(file.text(new Span(shown.start(), end))));
        };
    underline(onLine, column);
  }

  /**
   * Marks that do not overlap share a row; the last one's label follows it, the others hang below.
   */
  private void underline(List<Mark> onLine, IntUnaryOperator column) {
    List<Mark> waiting = new ArrayList<>(onLine);
    waiting.sort(Comparator.comparingInt(mark -> mark.location().span().start()));
    while (!waiting.isEmpty()) {
      List<Mark> drawn = new ArrayList<>();
      List<Mark> overlapping = new ArrayList<>();
      StringBuilder row = new StringBuilder();
      int reached = 0;
      for (Mark mark : waiting) {
        int from = column.applyAsInt(mark.location().span().start());
        if (from < reached) {
          overlapping.add(mark);
          continue;
        }
        int length = Math.max(1, column.applyAsInt(mark.location().span().end()) - from);
        row.append(" ".repeat(from - reached))
            .append(paint((mark.primary() ? "^" : "-").repeat(length), mark));
        reached = from + length;
        drawn.add(0, mark);
      }
      Mark last = drawn.get(0);
      gutter(margin, row + (last.label().isEmpty() ? "" : " " + label(last)));
      for (Mark mark : drawn.subList(1, drawn.size())) {
        if (!mark.label().isEmpty()) {
          int indent = column.applyAsInt(mark.location().span().start());
          gutter(margin, " ".repeat(indent) + label(mark));
        }
      }
      waiting = overlapping;
    }
  }

  private String label(Mark mark) {
    return paint(TerminalText.printable(mark.label()), mark);
  }

  private static Span window(String text, Span line, int anchor) {
    if (line.end() - line.start() <= LONGEST_LINE) {
      return line;
    }
    int start = Math.max(line.start(), Math.min(anchor, line.end()) - CONTEXT);
    int end = Math.min(line.end(), start + 2 * CONTEXT);
    return new Span(boundary(text, start), boundary(text, end));
  }

  private static int boundary(String text, int offset) {
    boolean inPair = offset < text.length() && Character.isLowSurrogate(text.charAt(offset));
    return inPair ? offset + 1 : offset;
  }

  private static String visible(String source) {
    return TerminalText.printable(source.replace("\t", "    "));
  }

  private void gutter(String number, String text) {
    out.append(paint(number + " |", BLUE)).append(text.isEmpty() ? "" : " " + text).append('\n');
  }

  private String paint(String text, Mark mark) {
    return paint(text, mark.primary() ? severityColour() : BLUE);
  }

  private String paint(String text, String style) {
    return colour ? "\033[" + style + "m" + text + "\033[0m" : text;
  }

  private String severityColour() {
    return switch (diagnostic.severity()) {
      case ERROR -> "1;31";
      case WARNING -> "1;33";
      case INFO, HINT -> "1;36";
    };
  }
}
