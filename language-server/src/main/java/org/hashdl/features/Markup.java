package org.hashdl.features;

import java.util.List;
import java.util.stream.Stream;

/** Text for an editor to show. Renderers escape it, so users' text is always safe to put in. */
public record Markup(List<Block> blocks) {
  public static final Markup EMPTY = new Markup(List.of());

  public static Markup of(Block... blocks) {
    return new Markup(List.of(blocks));
  }

  public static Markup paragraphs(String... texts) {
    return new Markup(Stream.of(texts).<Block>map(Paragraph::new).toList());
  }

  /** A piece of source text, and what it means. */
  public static Markup example(String language, String source, String meaning) {
    return of(new Source(language, source), new Paragraph(meaning));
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
