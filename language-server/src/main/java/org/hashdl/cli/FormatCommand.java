package org.hashdl.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.hashdl.api.Formatter;
import org.hashdl.api.Language;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.formats.export.AtomicFile;
import org.hashdl.formats.io.InputException;
import org.hashdl.formats.io.InputProblem;
import org.hashdl.formats.io.TextDecoder;
import org.hashdl.formats.report.TerminalText;
import org.hashdl.source.Limits;
import org.hashdl.source.SourceFile;
import org.hashdl.syntax.SourceLimits;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hashdl fmt}. */
@Command(name = "fmt", description = "Format programs in place.", sortOptions = false)
final class FormatCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(
      paramLabel = "PATH",
      arity = "1..*",
      description =
          "Programs, folders to search for them, or - to format standard input to standard output.")
  List<String> paths = new ArrayList<>();

  @Option(
      names = "--check",
      description = "Change nothing; list the files that would change, and fail if there are any.")
  boolean check;

  @Option(
      names = "--language",
      paramLabel = "hashdl|gql",
      description = "The language, where the file's name does not tell.")
  ProgramOptions.@Nullable LanguageName language;

  FormatCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    StringBuilder output = new StringBuilder();
    boolean sound = true;
    for (String program : ProgramSearch.in(paths)) {
      Path file = program.equals(PathArguments.STANDARD_INPUT) ? null : PathArguments.path(program);
      String name = file == null ? "<stdin>" : program;
      try {
        sound &= format(name, file, output);
      } catch (IOException failure) {
        sound = refuse(name, InputProblem.of(file, failure));
      } catch (InputException unreadable) {
        sound = refuse(name, unreadable.problem());
      }
    }
    return terminal.writeResults(
        sound ? HashdlCommand.SUCCESS : HashdlCommand.FAILURE, out -> out.append(output));
  }

  private boolean refuse(String name, InputProblem problem) throws IOException {
    String place = problem.line() > 0 ? ", line " + problem.line() : "";
    terminal.note("hashdl: cannot format `" + name + "`" + place + ": " + problem.cause());
    if (problem.help() != null) {
      terminal.note("help: " + problem.help());
    }
    return false;
  }

  /** Returns whether all is well with the file. */
  private boolean format(String name, @Nullable Path file, StringBuilder output)
      throws IOException {
    Limits limits = Formatter.limitsFor(file);
    byte[] bytes;
    try (InputStream in = file == null ? terminal.in : Files.newInputStream(file)) {
      bytes = in.readNBytes(Math.toIntExact(limits.sourceBytes() + 1));
    }
    if (bytes.length > limits.sourceBytes()) {
      terminal.report(List.of(new SourceLimits(new SourceFile(name, file, ""), limits).tooLarge()));
      return false;
    }
    SourceFile source = new SourceFile(name, file, TextDecoder.decode(bytes, file));
    Language written = language == null ? Language.of(source) : language.language();
    String formatted = Formatter.format(source, written, limits);
    boolean changes = !formatted.equals(source.text());
    if (check) {
      output.append(changes ? TerminalText.printable(name) + "\n" : "");
    } else if (file == null) {
      output.append(formatted);
    } else if (changes) {
      AtomicFile.write(file, OriginalEncoding.encodeLike(bytes, source.text(), formatted));
      source = new SourceFile(name, file, formatted);
    }
    List<Diagnostic> errors = Formatter.syntaxErrors(source, written, limits);
    terminal.report(errors);
    return errors.isEmpty() && !(check && changes);
  }
}
