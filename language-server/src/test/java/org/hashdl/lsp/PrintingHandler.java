package org.hashdl.lsp;

import java.util.logging.Handler;
import java.util.logging.LogRecord;

/** Stands for a library in the server's process that prints to standard output. */
public final class PrintingHandler extends Handler {
  @Override
  public void publish(LogRecord record) {
    System.out.println(record.getMessage());
  }

  @Override
  public void flush() {}

  @Override
  public void close() {}
}
