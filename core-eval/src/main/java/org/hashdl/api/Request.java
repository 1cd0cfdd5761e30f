package org.hashdl.api;

import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.hashdl.engine.RunObserver;
import org.hashdl.lower.Selection;
import org.hashdl.source.Limits;
import org.hashdl.source.SourceFile;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** A program and how to treat it. Each setter changes this request and returns it. */
public final class Request {
  final @Nullable Path path;
  final BiFunction<ProgramFiles, Limits, SourceFile> source;
  final @Nullable Language language;
  final Map<String, Value> parameters = new LinkedHashMap<>();
  Path directory = Path.of("").toAbsolutePath();
  List<String> graphs = List.of();
  Selection selection = new Selection.Everything();
  long rowLimit = Long.MAX_VALUE;
  boolean keepRows = true;
  boolean wantsGraph;
  boolean profile;
  boolean editorLimits;
  @Nullable Duration timeout;
  Host host = Host.NONE;
  @Nullable RunObserver observer;

  private Request(
      @Nullable Path path,
      @Nullable Language language,
      BiFunction<ProgramFiles, Limits, SourceFile> source) {
    this.path = path == null ? null : path.toAbsolutePath().normalize();
    this.language = language;
    this.source = source;
  }

  /** The program in a file. Its extension tells the language, or else its text does. */
  public static Request ofFile(Path file) {
    return ofFile(file, null);
  }

  public static Request ofFile(Path file, @Nullable Language language) {
    return new Request(file, language, (files, limits) -> files.main(file, limits));
  }

  /** The program that a stream holds, which messages call {@code name}. */
  public static Request ofStream(String name, InputStream in, @Nullable Language language) {
    return new Request(null, language, (files, limits) -> files.main(name, in, limits));
  }

  public static Request ofText(String text, Language language) {
    return ofSource(new SourceFile("<text>", null, text), language);
  }

  public static Request ofSource(SourceFile source, Language language) {
    return new Request(source.path(), language, (files, limits) -> files.main(source));
  }

  /** Where {@link #graphs} and the paths in a program without a file start from. */
  public Request directory(Path folder) {
    directory = folder.toAbsolutePath().normalize();
    return this;
  }

  /** Names or paths that make one graph, in place of {@code input} and of the default graph. */
  public Request graphs(List<String> names) {
    graphs = List.copyOf(names);
    return this;
  }

  public Request parameter(String name, Value value) {
    parameters.put(name, value);
    return this;
  }

  public Request selection(Selection wanted) {
    selection = wanted;
    return this;
  }

  /** Each query stops after this many rows. */
  public Request rowLimit(long rows) {
    rowLimit = rows;
    return this;
  }

  /** Rows are counted and not kept. */
  public Request countOnly() {
    keepRows = false;
    return this;
  }

  /** The outcome has the final graph. */
  public Request withGraph() {
    wantsGraph = true;
    return this;
  }

  /** The outcome has the rows and the time of each rule and query. */
  public Request profiled() {
    profile = true;
    return this;
  }

  public Request timeout(Duration limit) {
    timeout = limit;
    return this;
  }

  /** The settings {@code limits.rows} and {@code limits.seconds} are the row limit and timeout. */
  public Request editorLimits() {
    editorLimits = true;
    return this;
  }

  public Request host(Host caller) {
    host = caller;
    return this;
  }

  /** Who is shown the graphs of the run, if anybody. */
  public Request observer(@Nullable RunObserver watcher) {
    observer = watcher;
    return this;
  }

  /** Where the program's own paths start from. */
  Path folder() {
    return path == null ? directory : path.resolveSibling("");
  }
}
