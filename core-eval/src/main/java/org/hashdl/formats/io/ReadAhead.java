package org.hashdl.formats.io;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Unpacks and decodes the next block of a large file on another core while this one is parsed. */
final class ReadAhead extends Reader {
  private static final int BLOCK = 1 << 18;

  private final Reader in;
  private final ExecutorService worker =
      Executors.newSingleThreadExecutor(
          task -> {
            Thread thread = new Thread(task, "hashdl-read-ahead");
            thread.setDaemon(true);
            return thread;
          });
  private CharBuffer current = CharBuffer.allocate(BLOCK).limit(0);
  private Future<CharBuffer> next;

  ReadAhead(Reader in) {
    this.in = in;
    next = worker.submit(() -> fill(CharBuffer.allocate(BLOCK), in));
  }

  /** Refills a block as far as the text goes, and returns it ready to be read. */
  static CharBuffer fill(CharBuffer block, Reader in) throws IOException {
    block.clear();
    for (int count = 0; count >= 0 && block.hasRemaining(); ) {
      count = in.read(block);
    }
    return block.flip();
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    if (!current.hasRemaining()) {
      CharBuffer filled = await();
      if (!filled.hasRemaining()) {
        return -1;
      }
      CharBuffer used = current;
      next = worker.submit(() -> fill(used, in));
      current = filled;
    }
    int count = Math.min(length, current.remaining());
    current.get(buffer, offset, count);
    return count;
  }

  private CharBuffer await() throws IOException {
    try {
      return next.get();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the reading was interrupted");
    } catch (ExecutionException failed) {
      if (failed.getCause() instanceof RuntimeException unchecked) throw unchecked;
      if (failed.getCause() instanceof Error error) throw error;
      throw failed.getCause() instanceof IOException failure ? failure : new IOException(failed);
    }
  }

  @Override
  public void close() throws IOException {
    worker.shutdown();
    in.close();
  }
}
