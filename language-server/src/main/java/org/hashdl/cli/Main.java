package org.hashdl.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.util.List;
import org.hashdl.api.DeepStack;
import org.hashdl.engine.runtime.LimitExceeded;
import org.hashdl.lsp.HashdlServer;

/** The entry point of the jar. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    List<String> words = List.of(args);
    // An editor is waiting: the usual way to start the server skips building the option parser.
    if (words.equals(List.of("lsp")) || words.equals(List.of("lsp", "--stdio"))) {
      System.exit(HashdlServer.serve());
    }
    Terminal terminal =
        new Terminal(
            System.in,
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            Boolean.getBoolean("hashdl.colour"));
    try {
      // Printing recurses as deeply as values nest.
      System.exit(DeepStack.call(() -> HashdlCommand.execute(terminal, args)));
    } catch (OutOfMemoryError whilePrinting) {
      LimitExceeded limit = LimitExceeded.memory();
      terminal.err.println(
          "error[limit-exceeded]: " + limit.getMessage() + "; raise it with `HASHDL_OPTS=-Xmx…`");
      System.exit(HashdlCommand.FAILURE);
    }
  }
}
