package org.hashdl.formats;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Severity;
import org.hashdl.source.Limits;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/**
 * What a {@code hashdl.json}, or an editor in its place, sets.
 *
 * @param graphs the files, folders and programs of each named graph
 * @param defaultGraph the graph of a program that names none
 * @param diagnostics the severity of each code, or none to turn it off
 */
public record Settings(
    Map<String, List<GraphFile>> graphs,
    @Nullable DefaultGraph defaultGraph,
    Map<String, Value> params,
    Map<Limit, Long> limits,
    Map<Code, Optional<Severity>> diagnostics) {
  public static final String FILE_NAME = "hashdl.json";
  public static final Settings NONE = new Settings(Map.of(), null, Map.of(), Map.of(), Map.of());

  /** A graph's name or path, and the folder that the path starts from. */
  public record DefaultGraph(String text, Path folder) {}

  /** A key under {@code limits}. */
  public enum Limit {
    SOURCE_BYTES("sourceBytes", Limits.DEFAULT.sourceBytes()),
    NESTING("nesting", Limits.DEFAULT.nesting()),
    REPETITION("repetition", Limits.DEFAULT.repetition()),
    /** Of a run in the editor. */
    ROWS("rows", 1000),
    /** Of a run in the editor. */
    SECONDS("seconds", 30);

    private final String key;
    private final long standard;

    Limit(String key, long standard) {
      this.key = key;
      this.standard = standard;
    }

    public String key() {
      return key;
    }
  }

  public long limit(Limit limit) {
    return limits.getOrDefault(limit, limit.standard);
  }

  public Limits sourceLimits() {
    return new Limits(
        limit(Limit.SOURCE_BYTES),
        Math.toIntExact(limit(Limit.NESTING)),
        Math.toIntExact(limit(Limit.REPETITION)));
  }

  /** How to read a file that is named by its path: as the first graph that lists it does. */
  public Mapping mappingOf(Path file) {
    return graphs.values().stream()
        .flatMap(List::stream)
        .filter(listed -> listed.path().equals(file))
        .map(GraphFile::mapping)
        .findFirst()
        .orElse(Mapping.NONE);
  }

  /** These settings, with each entry that {@code other} has in place of their own. */
  public Settings overriddenBy(Settings other) {
    return new Settings(
        merged(graphs, other.graphs),
        other.defaultGraph != null ? other.defaultGraph : defaultGraph,
        merged(params, other.params),
        merged(limits, other.limits),
        merged(diagnostics, other.diagnostics));
  }

  private static <K, V> Map<K, V> merged(Map<K, V> under, Map<K, V> over) {
    Map<K, V> both = new LinkedHashMap<>(under);
    both.putAll(over);
    return both;
  }
}
