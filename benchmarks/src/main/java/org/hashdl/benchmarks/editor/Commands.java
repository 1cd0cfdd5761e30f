package org.hashdl.benchmarks.editor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Command lines for the processes that are timed. */
public final class Commands {
  private Commands() {}

  /** The launcher in the working directory, or where the property {@code hashdl.root} says. */
  public static List<String> hashdl(String... arguments) {
    Path root = Path.of(System.getProperty("hashdl.root", "")).toAbsolutePath();
    boolean windows = System.getProperty("os.name", "").startsWith("Windows");
    String launcher = root.resolve(windows ? "hashdl.cmd" : "hashdl").toString();
    return Stream.concat(Stream.of(launcher), Stream.of(arguments)).toList();
  }

  /** A new JVM, whose class path has only the places that these classes come from. */
  public static List<String> java(Class<?> main, Class<?>... libraries) {
    List<String> path = new ArrayList<>(List.of(placeOf(main)));
    for (Class<?> library : libraries) {
      path.add(placeOf(library));
    }
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return List.of(java, "-cp", String.join(File.pathSeparator, path), main.getName());
  }

  /** Runs a command that must succeed, and returns its standard output. */
  public static String run(List<String> command) throws IOException {
    Process process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IllegalStateException(String.join(" ", command) + " failed: " + output);
    }
    return output;
  }

  /** Lets the launcher build what it lacks, so that no measurement includes that. */
  public static void prepareLauncher() throws IOException {
    run(hashdl("--version"));
  }

  private static String placeOf(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString();
    } catch (URISyntaxException notAFile) {
      throw new IllegalStateException(notAFile);
    }
  }
}
