package org.hashdl.cli;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/**
 * {@code hashdl completion}. picocli's own script has no fish, spells choices in upper case, and
 * offers no files for arguments that may also be names.
 */
@Command(
    name = "completion",
    description = "Print the script that completes hashdl's arguments in a shell.")
final class ShellCompletionCommand implements Callable<Integer> {
  enum Shell {
    BASH,
    ZSH,
    FISH
  }

  private static final String BASH =
      """
      _hashdl() {
        local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD-1]} words=
        if [ "$word" = = ]; then word=; elif [ "$before" = = ]; then before=${COMP_WORDS[COMP_CWORD-2]}; fi
        case "${COMP_WORDS[1]} $before $word" in
      CASES  esac
        if [ "$COMP_CWORD" -eq 1 ]; then words='COMMANDS --help --version'; fi
        COMPREPLY=($(compgen -W "$words" -- "$word"))
      }
      complete -o default -F _hashdl hashdl
      """;

  private final Terminal terminal;

  @Spec @Nullable CommandSpec spec;

  @Parameters(paramLabel = "bash|zsh|fish", description = "The shell.")
  Shell shell = Shell.BASH;

  ShellCompletionCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    List<CommandSpec> commands =
        Objects.requireNonNull(spec).parent().subcommands().values().stream()
            .map(CommandLine::getCommandSpec)
            .toList();
    String script =
        switch (shell) {
          case BASH -> bash(commands);
          case ZSH -> "autoload -U +X bashcompinit && bashcompinit\n" + bash(commands);
          case FISH -> fish(commands);
        };
    return terminal.writeResults(HashdlCommand.SUCCESS, out -> out.write(script));
  }

  private static String bash(List<CommandSpec> commands) {
    StringBuilder cases = new StringBuilder();
    for (CommandSpec command : commands) {
      StringJoiner names = new StringJoiner(" ");
      for (OptionSpec option : options(command)) {
        names.add(option.longestName());
        if (!choices(option).isEmpty()) {
          cases.append(
              bashCase("'" + command.name() + " " + option.longestName() + " '*", choices(option)));
        }
      }
      cases.append(bashCase("'" + command.name() + " '*' -'*", names.toString()));
      if (!operands(command).isEmpty()) {
        cases.append(
            bashCase("'" + command.name() + " " + command.name() + " '*", operands(command)));
      }
    }
    return BASH.replace("CASES", cases)
        .replace(
            "COMMANDS", commands.stream().map(CommandSpec::name).collect(Collectors.joining(" ")));
  }

  private static String bashCase(String pattern, String words) {
    return "    " + pattern + ") words='" + words + "' ;;\n";
  }

  private static String fish(List<CommandSpec> commands) {
    StringBuilder script = new StringBuilder();
    for (CommandSpec command : commands) {
      script.append("complete -c hashdl -f -n __fish_use_subcommand -a ").append(command.name());
      script.append(described(command.usageMessage().description()));
      String start = "complete -c hashdl -n '__fish_seen_subcommand_from " + command.name() + "'";
      for (OptionSpec option : options(command)) {
        String value = choices(option).isEmpty() ? " -r" : " -x -a '" + choices(option) + "'";
        script.append(start).append(" -l ").append(option.longestName().substring(2));
        script
            .append(option.arity().max() == 0 ? "" : value)
            .append(described(option.description()));
      }
      if (!operands(command).isEmpty()) {
        script.append(start).append(" -a '").append(operands(command)).append("'\n");
      }
    }
    return script.toString();
  }

  private static String described(String[] description) {
    return " -d '"
        + String.join(" ", description).replace("\\", "\\\\").replace("'", "\\'")
        + "'\n";
  }

  private static List<OptionSpec> options(CommandSpec command) {
    return command.options().stream().filter(option -> !option.hidden()).toList();
  }

  /** The words that a command takes besides files. */
  private static String operands(CommandSpec command) {
    return command.positionalParameters().stream()
        .map(ShellCompletionCommand::choices)
        .collect(Collectors.joining(" "))
        .strip();
  }

  private static String choices(ArgSpec argument) {
    Object[] values = argument.type().getEnumConstants();
    return values == null
        ? ""
        : Arrays.stream(values)
            .map(value -> value.toString().toLowerCase(Locale.ROOT))
            .collect(Collectors.joining(" "));
  }
}
