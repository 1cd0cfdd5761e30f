package org.hashdl.source;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One version of a text. Two are equal only if they are the same object. */
public final class SourceFile {
  private final String name;
  private final @Nullable Path path;
  private final String text;
  private final LineIndex lines;
  private final int firstLine;

  /** Shared by all versions of the file. */
  final Map<Class<?>, StatementCache.Entries> caches;

  /**
   * Creates a source.
   *
   * @param name how messages name the file
   * @param path where it is stored, or null for standard input and untitled buffers
   */
  public SourceFile(String name, @Nullable Path path, String text) {
    this(name, path, text, 1, new ConcurrentHashMap<>());
  }

  private SourceFile(
      String name,
      @Nullable Path path,
      String text,
      int firstLine,
      Map<Class<?>, StatementCache.Entries> caches) {
    this.name = name;
    this.path = path;
    this.text = text;
    this.lines = new LineIndex(text);
    this.firstLine = firstLine;
    this.caches = caches;
  }

  /** A piece of a data file too large to keep, which starts at {@code line} (from 1). */
  public static SourceFile excerpt(String name, @Nullable Path path, int line, String text) {
    return new SourceFile(name, path, text, line, new ConcurrentHashMap<>());
  }

  /** The next version of this file. Checking it can skip work that was done for this one. */
  public SourceFile edited(String newText) {
    return new SourceFile(name, path, newText, firstLine, caches);
  }

  public String name() {
    return name;
  }

  public @Nullable Path path() {
    return path;
  }

  public String text() {
    return text;
  }

  public String text(Span span) {
    return text.substring(span.start(), span.end());
  }

  public LineIndex lines() {
    return lines;
  }

  /** The line of an offset as users count, from 1. */
  public int lineNumber(int offset) {
    return firstLine + lines.lineOf(offset);
  }

  public Location at(Span span) {
    return new Location(this, span);
  }

  @Override
  public String toString() {
    return name;
  }
}
