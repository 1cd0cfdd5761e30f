package org.hashdl.formats.io;

import java.io.FilterInputStream;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.hashdl.formats.GraphFile;
import org.hashdl.graph.Graph;

/** The state of one graph load: it opens files, tracks progress and collects warnings. */
public final class LoadContext {
  private static final long LARGE = 1 << 20;

  private final Runnable checkpoint;
  private final Map<Path, AtomicLong> furthest = new ConcurrentHashMap<>();
  private final Set<InputProblem> warnings = new LinkedHashSet<>();
  private final Set<InputProblem> notes = new LinkedHashSet<>();

  public LoadContext(Runnable checkpoint) {
    this.checkpoint = checkpoint;
  }

  /** The text of a file. Reading it calls the checkpoint. */
  public Reader open(GraphFile file) throws IOException {
    return open(file, false);
  }

  /** With {@code readAhead}, for a caller that goes on to the end, another thread decodes. */
  public Reader open(GraphFile file, boolean readAhead) throws IOException {
    AtomicLong mark = furthest.computeIfAbsent(file.path(), unread -> new AtomicLong());
    InputStream watched =
        new FilterInputStream(Files.newInputStream(file.path())) {
          private long position;

          @Override
          public int read(byte[] buffer, int offset, int length) throws IOException {
            int count = super.read(buffer, offset, length);
            position += Math.max(0, count);
            mark.accumulateAndGet(position, Math::max);
            return count;
          }
        };
    Reader text =
        TextDecoder.open(watched, file.path(), file.mapping().notation().encoding(), this::note);
    return new FilterReader(
        readAhead && file.path().toFile().length() > LARGE ? new ReadAhead(text) : text) {
      @Override
      public int read(char[] buffer, int offset, int length) throws IOException {
        checkpoint.run();
        return super.read(buffer, offset, length);
      }
    };
  }

  /** Any thread may ask. */
  public long bytesRead() {
    return furthest.values().stream().mapToLong(AtomicLong::get).sum();
  }

  /** For loops that read no file: lets the load be stopped at some of their steps. */
  public void tick(int step) {
    if ((step & 0xFFFF) == 0) {
      checkpoint.run();
    }
  }

  public void warn(InputProblem warning) {
    warnings.add(warning);
  }

  public synchronized void note(InputProblem note) {
    notes.add(note);
  }

  public synchronized LoadedGraph result(Graph graph) {
    return new LoadedGraph(graph, List.copyOf(warnings), List.copyOf(notes));
  }
}
