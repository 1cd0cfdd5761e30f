package org.hashdl.features;

import java.util.List;

/** Text for an editor to show. Renderers escape it, so users' text is always safe to put in. */
public record Markup(List<Block> blocks) {
  public static final Markup EMPTY = new Markup(List.of());

  public static Markup of(Block... blocks) {
    return new Markup(List.of(blocks));
  }

  /** A part of the text. */
  public sealed interface Block {}

  /** Plain text; what stands between a pair of backticks is shown as code. */
  public record Paragraph(String text) implements Block {}

  /** Source text, with its language id. */
  public record Source(String language, String text) implements Block {}

  /** Cells of plain text. */
  public record Table(List<String> header, List<List<String>> rows) implements Block {}
}
