package org.hashdl.formats.config;

import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Severity;
import org.hashdl.formats.GraphFile;
import org.hashdl.formats.Settings;
import org.hashdl.formats.Settings.Limit;
import org.hashdl.formats.io.InputProblem;
import org.hashdl.formats.io.JsonInput;
import org.hashdl.formats.io.TextDecoder;
import org.hashdl.formats.typing.JsonValueParser;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** Reads {@code hashdl.json}. Its methods throw {@code InputException} at the first mistake. */
public final class SettingsReader {
  private static final List<String> KEYS =
      List.of("graphs", "defaultGraph", "params", "limits", "diagnostics");

  private final JsonInput json;
  private final Path folder;
  private final boolean fromEditor;
  private final Map<String, List<GraphFile>> graphs = new LinkedHashMap<>();
  private final Map<String, Value> params = new LinkedHashMap<>();
  private final Map<Limit, Long> limits = new EnumMap<>(Limit.class);
  private final Map<Code, Optional<Severity>> diagnostics = new EnumMap<>(Code.class);
  private Settings.@Nullable DefaultGraph defaultGraph;

  private SettingsReader(JsonInput json, Path folder, boolean fromEditor) {
    this.json = json;
    this.folder = folder;
    this.fromEditor = fromEditor;
  }

  public static Settings read(Path file) {
    Path folder = file.toAbsolutePath().resolveSibling("");
    try (Reader text = TextDecoder.open(file, null)) {
      return Files.size(file) == 0
          ? Settings.NONE
          : JsonInput.read(text, file, json -> new SettingsReader(json, folder, false).settings());
    } catch (IOException failure) {
      throw InputProblem.of(file, failure).exception();
    }
  }

  /** Reads an editor's settings, which may have keys of the editor's own among them. */
  public static Settings fromEditor(String text, Path folder) {
    return JsonInput.read(
        new StringReader(text), null, json -> new SettingsReader(json, folder, true).settings());
  }

  private Settings settings() throws IOException {
    json.object("the settings", this::section);
    return new Settings(graphs, defaultGraph, params, limits, diagnostics);
  }

  private void section(String key) throws IOException {
    if (json.skipNull()) {
      return;
    }
    if (fromEditor && json.peek() == JsonToken.BEGIN_ARRAY) {
      // Lua and Lisp cannot tell an empty object from an empty array.
      json.skip();
      return;
    }
    switch (key) {
      case "graphs" -> json.object("`graphs`", name -> graphs.put(name, files(name)));
      case "defaultGraph" -> {
        String text = json.string("`defaultGraph`");
        defaultGraph = text.isEmpty() ? null : new Settings.DefaultGraph(text, folder);
      }
      case "params" -> params.putAll(JsonValueParser.members(json, "`params`"));
      case "limits" -> json.object("`limits`", this::limit);
      case "diagnostics" -> json.object("`diagnostics`", this::severity);
      default -> {
        if (!fromEditor && !key.startsWith("$")) {
          throw json.unknownKey(key, Settings.FILE_NAME, KEYS);
        }
        json.skip();
      }
    }
  }

  private List<GraphFile> files(String name) throws IOException {
    List<GraphFile> files = json.oneOrMore(item -> file());
    if (files.isEmpty()) {
      throw json.fault("the graph " + InputProblem.quote(name) + " has no files");
    }
    return files;
  }

  private GraphFile file() throws IOException {
    if (json.peek() != JsonToken.BEGIN_OBJECT) {
      return GraphFile.of(path(json.string("a graph's file")));
    }
    MappingReader entry = new MappingReader(json);
    return new GraphFile(path(entry.read()), entry.mapping());
  }

  private Path path(String text) {
    try {
      return folder.resolve(text).normalize();
    } catch (InvalidPathException invalid) {
      throw json.fault(InputProblem.quote(text) + " is not a path");
    }
  }

  private void limit(String key) throws IOException {
    List<String> keys = Arrays.stream(Limit.values()).map(Limit::key).toList();
    Limit limit =
        Arrays.stream(Limit.values())
            .filter(known -> known.key().equals(key))
            .findFirst()
            .orElseThrow(() -> json.unknownKey(key, "`limits`", keys));
    String what = "`limits." + key + "`";
    double value = Double.parseDouble(json.number(what));
    if (value < 1 || value != Math.rint(value)) {
      throw json.fault(what + " must be a whole number of at least 1");
    }
    limits.put(limit, (long) Math.min(value, Integer.MAX_VALUE - 16));
  }

  private void severity(String id) throws IOException {
    Code code = Code.byId(id).orElse(null);
    if (code == null) {
      throw json.problem("there is no diagnostic " + InputProblem.quote(id))
          .exception("`hashdl explain` lists the codes");
    }
    String name = json.string("the severity of " + InputProblem.quote(id));
    Optional<Severity> severity =
        Arrays.stream(Severity.values()).filter(known -> known.id().equals(name)).findFirst();
    if (severity.isEmpty() && !name.equals("off")) {
      throw json.problem(InputProblem.quote(name) + " is not a severity")
          .exception("use `error`, `warning`, `info`, `hint` or `off`");
    }
    diagnostics.put(code, severity);
  }
}
