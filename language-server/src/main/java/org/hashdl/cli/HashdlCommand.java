package org.hashdl.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import org.hashdl.api.InvalidRequestException;
import org.hashdl.check.Spelling;
import org.hashdl.lsp.HashdlServer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command line as a whole: its subcommands, and what each kind of failure exits with. */
@Command(
    name = "hashdl",
    description = "Checks and runs #Datalog and GQL programs on property graphs.",
    synopsisSubcommandLabel = "COMMAND",
    footer =
        "%nExit status: 0 for success, 1 for an error in a program or its data, 2 for a wrong call.")
final class HashdlCommand {
  static final int SUCCESS = 0;
  static final int FAILURE = 1;
  static final int USAGE_ERROR = 2;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  /** Starts the language server. */
  @Command(name = "lsp", description = "Start the language server on standard input and output.")
  static final class Lsp implements Callable<Integer> {
    @Option(
        names = "--stdio",
        description = "Accepted because clients pass it; there is no other way.")
    boolean stdio;

    @Option(names = "--clientProcessId", hidden = true)
    @Nullable String clientProcessId;

    @Override
    public Integer call() {
      return HashdlServer.serve();
    }
  }

  static int execute(Terminal terminal, String... args) {
    Map<String, Object> commands = new LinkedHashMap<>();
    commands.put("run", new RunCommand(terminal));
    commands.put("check", new CheckCommand(terminal));
    commands.put("fmt", new FormatCommand(terminal));
    commands.put("explain", new ExplainCommand(terminal));
    commands.put("graph", new GraphCommand(terminal));
    commands.put("completion", new ShellCompletionCommand(terminal));
    commands.put("lsp", new Lsp());
    CommandLine line = new CommandLine(new HashdlCommand());
    // Each subcommand costs start-up time, so the others are left out once one is named.
    if (args.length > 0 && commands.containsKey(args[0]) && !args[0].equals("completion")) {
      commands.keySet().retainAll(List.of(args[0]));
    }
    commands.forEach(line::addSubcommand);
    line.getCommandSpec().version("hashdl " + HashdlServer.version());
    PrintWriter out = new PrintWriter(terminal.out);
    int status =
        line.setOut(out)
            .setErr(terminal.err)
            .setExpandAtFiles(false)
            .setInterpolateVariables(false)
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setOverwrittenOptionsAllowed(true)
            .setParameterExceptionHandler((wrong, given) -> usageError(wrong, terminal))
            .setExecutionExceptionHandler((failure, command, parsed) -> failed(failure, terminal))
            .execute(args);
    out.flush();
    terminal.err.flush();
    return status;
  }

  private static int usageError(ParameterException wrong, Terminal terminal) {
    CommandLine command = wrong.getCommandLine();
    if (command.getParent() == null && !(wrong instanceof UnmatchedArgumentException)) {
      command.usage(terminal.err);
      return USAGE_ERROR;
    }
    terminal.err.println("hashdl: " + wrong.getMessage());
    if (wrong instanceof UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      Set<String> known = new TreeSet<>(command.getSubcommands().keySet());
      known.addAll(command.getCommandSpec().optionsMap().keySet());
      Spelling.nearest(unmatched.getUnmatched().get(0), known)
          .ifPresent(word -> terminal.err.println("Did you mean `" + word + "`?"));
    }
    terminal.err.println("Try `" + command.getCommandSpec().qualifiedName() + " --help`.");
    return USAGE_ERROR;
  }

  private static int failed(Exception failure, Terminal terminal) {
    if (failure instanceof UsageException || failure instanceof InvalidRequestException) {
      terminal.err.println("hashdl: " + failure.getMessage());
      return USAGE_ERROR;
    }
    if (failure instanceof IOException) {

      terminal.err.println("hashdl: cannot write the output: " + failure.getMessage());
    } else if (System.getenv("HASHDL_DEBUG") != null) {
      failure.printStackTrace(terminal.err);
    } else {
      terminal.err.println("hashdl: internal error, which is a bug in hashdl: " + failure);
      terminal.err.println("Set HASHDL_DEBUG=1 to see where it happened.");
    }
    return FAILURE;
  }
}
