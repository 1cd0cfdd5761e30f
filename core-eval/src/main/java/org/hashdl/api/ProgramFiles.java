package org.hashdl.api;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hashdl.check.Spelling;
import org.hashdl.check.Wording;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.diagnostic.DiagnosticException;
import org.hashdl.formats.Settings;
import org.hashdl.formats.config.SettingsReader;
import org.hashdl.formats.io.InputException;
import org.hashdl.formats.io.InputProblem;
import org.hashdl.formats.io.TextDecoder;
import org.hashdl.source.Limits;
import org.hashdl.source.Location;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.jspecify.annotations.Nullable;

/** The programs and settings of one check or run. Each file is read once. */
final class ProgramFiles {
  private final Host host;
  private final InputDiagnostics problems;

  private final Map<Path, SourceFile> sources = new HashMap<>();
  private final Map<SourceFile, List<SourceFile>> imports = new HashMap<>();

  ProgramFiles(Host host, InputDiagnostics problems) {
    this.host = host;
    this.problems = problems;
  }

  SourceFile main(SourceFile source) {
    Path path = source.path();
    if (path != null) {
      sources.put(identity(path), source);
    }
    return source;
  }

  SourceFile main(Path file, Limits limits) {
    Path path = file.toAbsolutePath().normalize();
    return main(new SourceFile(file.toString(), path, text(path, limits, null)));
  }

  SourceFile main(String name, InputStream in, Limits limits) {
    try {
      return new SourceFile(name, null, text(in, null, limits, null));
    } catch (IOException failure) {
      throw InputProblem.of(null, failure).exception();
    }
  }

  /** A file that another names at {@code naming}. */
  SourceFile source(Path path, Limits limits, @Nullable Location naming) {
    SourceFile known = sources.get(identity(path));
    if (known != null) {
      return known;
    }
    host.dependsOn(path);
    String text = host.unsavedText(path);
    if (text == null) {
      requireRegular(path);
      text = text(path, limits, naming);
    }
    host.hasRead(path, text);
    SourceFile source = new SourceFile(problems.name(path), path, text);
    sources.put(identity(path), source);
    return source;
  }

  SourceFile imported(String text, Location at, Limits limits) {
    try {
      Path path = resolve(folderOf(at.file()), text);
      if (Language.byExtension(path) == Language.GQL) {
        throw InputProblem.of(path, 0, "only #Datalog files can be imported")
            .exception("name it in `input` to query the graph that it builds");
      }
      SourceFile source = source(path, limits, at);
      List<String> way = importsLeading(source, at.file(), new HashSet<>());
      if (!way.isEmpty()) {
        throw circular(
            "imports", Stream.concat(Stream.of(at.file().name()), way.stream()).toList(), at);
      }
      imports.computeIfAbsent(at.file(), file -> new ArrayList<>()).add(source);
      return source;
    } catch (InputException unreadable) {
      throw new DiagnosticException(problems.error(unreadable.problem(), at));
    }
  }

  /** The names of the files on a chain of imports, both ends included; empty if there is none. */
  private List<String> importsLeading(SourceFile from, SourceFile to, Set<SourceFile> seen) {
    if (from.equals(to)) {
      return List.of(to.name());
    }
    for (SourceFile next : imports.getOrDefault(from, List.of())) {
      List<String> rest = seen.add(next) ? importsLeading(next, to, seen) : List.of();
      if (!rest.isEmpty()) {
        return Stream.concat(Stream.of(from.name()), rest.stream()).toList();
      }
    }
    return List.of();
  }

  static DiagnosticException circular(String what, List<String> names, Location at) {
    String circle = names.stream().map(name -> "`" + name + "`").collect(Collectors.joining(" → "));
    return new DiagnosticException(
        Diagnostic.of(Code.UNREADABLE_INPUT, at, "the " + what + " are circular: " + circle));
  }

  /** The nearest {@code hashdl.json} at or above a folder, under the host's settings. */
  static Settings settings(Path folder, Host host) {
    for (Path above = folder; above != null; above = above.getParent()) {
      Path file = above.resolve(Settings.FILE_NAME);
      host.dependsOn(file);
      if (Files.isRegularFile(file)) {
        return SettingsReader.read(file).overriddenBy(host.settings(folder));
      }
    }
    return host.settings(folder);
  }

  Path folderOf(SourceFile source) {
    Path path = source.path();
    return path == null ? problems.directory() : path.toAbsolutePath().resolveSibling("");
  }

  static Path resolve(Path folder, String text) {
    try {
      if (!text.isBlank()) {
        return folder.resolve(text).normalize();
      }
    } catch (InvalidPathException invalid) {
      throw InputProblem.of(folder, 0, Wording.code(text) + " is not a valid path here")
          .exception();
    }
    throw InputProblem.of(folder, 0, "the path is empty").exception();
  }

  /** Refuses what is missing, and devices and pipes, on which a read could wait for ever. */
  static void requireRegular(Path path) {
    if (Files.isDirectory(path)) {
      throw InputProblem.of(path, 0, "it is a folder").exception();
    }
    if (!Files.exists(path)) {
      throw missing(path, List.of()).exception();
    }
    if (!Files.isRegularFile(path)) {
      throw InputProblem.of(path, 0, "it is not a regular file").exception();
    }
  }

  /** That a file is not there, with the likeliest of its neighbours and of {@code otherNames}. */
  static InputProblem missing(Path path, Collection<String> otherNames) {
    List<String> names = new ArrayList<>(otherNames);
    String[] neighbours = path.resolveSibling("").toFile().list();
    Arrays.stream(neighbours == null ? new String[0] : neighbours).sorted().forEach(names::add);
    String meant = Spelling.nearest(String.valueOf(path.getFileName()), names).orElse(null);
    String help = meant == null ? null : "did you mean " + Wording.code(meant) + "?";
    return new InputProblem(path, 0, 0, "there is no such file", help, meant);
  }

  private static Path identity(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException notOnDisk) {
      return path.toAbsolutePath().normalize();
    }
  }

  private String text(Path path, Limits limits, @Nullable Location naming) {
    try (InputStream in = Files.newInputStream(path)) {
      return text(in, path, limits, naming);
    } catch (IOException failure) {
      throw InputProblem.of(path, failure).exception();
    }
  }

  private String text(InputStream in, @Nullable Path path, Limits limits, @Nullable Location naming)
      throws IOException {
    byte[] bytes = in.readNBytes(Math.toIntExact(limits.sourceBytes() + 1));
    if (bytes.length > limits.sourceBytes()) {
      String name = problems.name(path);
      Location at = naming != null ? naming : new SourceFile(name, path, "").at(new Span(0, 0));
      String limit = Wording.count(limits.sourceBytes(), "byte");
      String message = "`" + name + "` is larger than the limit of " + limit + " for a program";
      throw new DiagnosticException(
          Diagnostic.of(Code.LIMIT_EXCEEDED, at, message)
              .withHelp("raise `limits.sourceBytes` in hashdl.json"));
    }
    return TextDecoder.decode(bytes, path);
  }
}
