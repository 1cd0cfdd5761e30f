package org.hashdl.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.hashdl.api.DiagnosticPages;
import org.hashdl.api.Explained;
import org.hashdl.api.Hashdl;
import org.hashdl.check.Spelling;
import org.hashdl.diagnostic.Code;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code hashdl explain}. */
@Command(
    name = "explain",
    description = "Print the plan of a program, or the page of a diagnostic.",
    sortOptions = false)
final class ExplainCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(
      paramLabel = "FILE|CODE",
      arity = "0..1",
      description = "A program, or a code such as list-join. Without it, the codes are listed.")
  @Nullable String subject;

  @Mixin ProgramOptions options = new ProgramOptions();

  ExplainCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    List<String> codes = Arrays.stream(Code.values()).map(Code::id).sorted().toList();
    if (subject == null) {
      return terminal.writeResults(
          HashdlCommand.SUCCESS, out -> out.write(String.join("\n", codes) + "\n"));
    }
    Optional<String> page = Code.byId(subject).flatMap(DiagnosticPages::of);
    if (page.isPresent()) {
      return terminal.writeResults(HashdlCommand.SUCCESS, out -> out.write(page.get()));
    }
    if (!subject.equals(PathArguments.STANDARD_INPUT)
        && !Files.exists(PathArguments.path(subject))) {
      String hint =
          Spelling.nearest(subject, codes).map(code -> "; did you mean `" + code + "`?").orElse("");
      throw new UsageException(
          "`" + subject + "` is neither a file nor the code of a diagnostic" + hint);
    }
    PathArguments arguments = new PathArguments(terminal);
    Explained explained =
        new Hashdl()
            .explain(
                arguments
                    .program(subject, options.language())
                    .graphs(arguments.graphs(options.graphs)));
    terminal.report(explained.diagnostics());
    String plan = explained.plan();
    return plan == null
        ? HashdlCommand.FAILURE
        : terminal.writeResults(HashdlCommand.SUCCESS, out -> out.write(plan));
  }
}
