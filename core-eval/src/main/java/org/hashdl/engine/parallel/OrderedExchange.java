package org.hashdl.engine.parallel;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.hashdl.engine.runtime.Frame;
import org.hashdl.engine.runtime.Rows;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.store.Dictionary;
import org.hashdl.graph.Graph;
import org.jspecify.annotations.Nullable;

/** Threads make the rows of their morsels a little ahead, and the query takes them in order. */
final class OrderedExchange implements Rows {
  private static final int ROWS_PER_CHUNK = 2048;
  private static final int CHUNKS_PER_MORSEL = 4;
  private static final int MORSELS_AHEAD = 64;

  /** Some rows of a morsel. After its last come the error that ended it, if one did. */
  private record Chunk(Frame cells, int rows, boolean last, @Nullable Throwable failure) {}

  private final Crew crew;
  private final List<String> variables;
  private final Frame frame;
  private final int[] slots;
  private final int rowsPerChunk;

  /** No frame of a run has it, so what is copied into a chunk is no code of a thread's. */
  private final Dictionary neutral = new Dictionary(() -> Graph.EMPTY);

  OrderedExchange(Crew crew, List<String> variables, Scope scope) {
    this.crew = crew;
    this.variables = variables;
    frame = scope.frame();
    slots = variables.stream().mapToInt(scope::slot).toArray();
    rowsPerChunk = scope.run().tuning().threshold(ROWS_PER_CHUNK, 8);
  }

  @Override
  public boolean forEach(BooleanSupplier next) {
    List<BlockingQueue<Chunk>> queues =
        Stream.<BlockingQueue<Chunk>>generate(() -> new ArrayBlockingQueue<>(CHUNKS_PER_MORSEL))
            .limit(crew.morsels)
            .toList();
    Semaphore room = new Semaphore(MORSELS_AHEAD);
    try {
      crew.workers.forEach(worker -> crew.start(() -> produce(worker, queues, room)));
      for (BlockingQueue<Chunk> queue : queues) {
        if (!consume(queue, next)) {
          return false;
        }
        room.release();
      }
      return true;
    } finally {
      crew.stop();
    }
  }

  private boolean consume(BlockingQueue<Chunk> queue, BooleanSupplier next) {
    @Nullable Chunk[] taken = new Chunk[1];
    while (true) {
      waitFor(
          () -> {
            taken[0] = queue.poll(1, TimeUnit.MILLISECONDS);
            if (taken[0] == null) {
              crew.requireAlive();
            }
            return taken[0] != null;
          });
      Chunk chunk = Objects.requireNonNull(taken[0]);
      for (int row = 0, cell = 0; row < chunk.rows(); row++) {
        for (int slot : slots) {
          frame.copy(chunk.cells(), cell++, slot);
        }
        if (!next.getAsBoolean()) {
          return false;
        }
      }
      if (chunk.failure() != null) {
        throw Crew.rethrown(chunk.failure());
      }
      if (chunk.last()) {
        return true;
      }
    }
  }

  private void produce(Worker worker, List<BlockingQueue<Chunk>> queues, Semaphore room) {
    int[] own = variables.stream().mapToInt(worker.scope()::slot).toArray();
    while (true) {
      waitFor(() -> room.tryAcquire(1, TimeUnit.MILLISECONDS));
      int morsel = crew.assign(worker);
      if (morsel < 0) {
        return;
      }
      Filler filler = new Filler(queues.get(morsel), worker.scope().frame(), own);
      try {
        worker.rows().forEach(filler::add);
        filler.send(true, null);
      } catch (RuntimeException | Error failure) {
        filler.send(true, failure);
        return;
      }
    }
  }

  private interface Attempt {
    boolean succeeds() throws InterruptedException;
  }

  private void waitFor(Attempt attempt) {
    try {
      do {
        crew.checkpoint();
      } while (!attempt.succeeds());
    } catch (InterruptedException interrupted) {
      throw Crew.cancelled();
    }
  }

  private final class Filler {
    private final BlockingQueue<Chunk> queue;
    private final Frame source;
    private final int[] own;
    private Frame cells = new Frame(neutral);
    private int rows;

    Filler(BlockingQueue<Chunk> queue, Frame source, int[] own) {
      this.queue = queue;
      this.source = source;
      this.own = own;
    }

    boolean add() {
      for (int slot : own) {
        cells.copy(source, slot, cells.newSlot());
      }
      if (++rows == rowsPerChunk) {
        send(false, null);
      }
      return true;
    }

    void send(boolean last, @Nullable Throwable failure) {
      Chunk chunk = new Chunk(cells, rows, last, failure);
      waitFor(() -> queue.offer(chunk, 1, TimeUnit.MILLISECONDS));
      cells = new Frame(neutral);
      rows = 0;
    }
  }
}
