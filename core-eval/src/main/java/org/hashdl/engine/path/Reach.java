package org.hashdl.engine.path;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.hashdl.engine.Scope;
import org.hashdl.engine.index.Ranking;
import org.hashdl.engine.store.IntRowSet;
import org.hashdl.engine.store.IntRows;

/**
 * Finds ends with any automaton. It visits each state once, best value first where one dominates.
 */
final class Reach extends EndSearch implements Machine.Listener {
  private static final int UNSEEN = Integer.MAX_VALUE;

  /** How many ints may go to tables that have a cell for every position. */
  private static final int DENSE_BUDGET = 1 << 25;

  private static final int ANCHOR = 0;
  private static final int POSITION = 1;
  private static final int CELL = 2;
  private static final int SCORE = 3;
  private static final int CONTENT = 4;
  private static final int IN_DENSE_TABLE = -1;

  private final Machine machine;
  private final int[] captureRegisters;
  private final IntRows states;
  private final int[] state;
  private final IntArrayList unranked = new IntArrayList();
  private final LongHeapPriorityQueue ranked = new LongHeapPriorityQueue();

  /** The best score of each state: by anchor and position if nothing else tells it from others. */
  private final List<int[]> denseBest = new ArrayList<>();

  private final IntRowSet keys;
  private final int[] key;
  private final IntArrayList keyedBest = new IntArrayList();
  private final int nodeCount;
  private final int denseBudget;
  private long denseCells;

  private final IntRowSet capturedEnds;
  private final IntRows ends;
  private final int[] end;

  Reach(Automaton automaton, Observed observed, Scope scope) {
    super(scope.graph());
    machine = new Machine(automaton, observed, scope, false);
    captureRegisters =
        observed.captures().stream()
            .mapToInt(mark -> machine.registers.number(Observed.captureRegister(mark)))
            .toArray();
    state = new int[CONTENT + machine.content.length];
    states = new IntRows(state.length);
    key = new int[3 + machine.registers.count()];
    keys = new IntRowSet(key.length);
    nodeCount = scope.graph().nodeCount();
    denseBudget = scope.run().tuning().threshold(DENSE_BUDGET, 8);

    end = new int[1 + captureRegisters.length];
    capturedEnds = new IntRowSet(end.length);
    ends = captureRegisters.length == 0 ? new IntRows(1) : capturedEnds.rows();
    machine.link(this);
  }

  @Override
  void start(int element) {
    reset();
    machine.start(element, true);
  }

  /** Whether any match starts at a position or, if {@code bothWays}, at its edge turned round. */
  boolean matchesFrom(int position, boolean bothWays) {
    reset();
    machine.start(position, bothWays);
    return hasEnd(0);
  }

  @Override
  IntRows ends() {
    return ends;
  }

  @Override
  public IntConsumer arrivalAt(int anchor, StateLayout layout) {
    int size = machine.opAt(anchor) == Op.Plain.TO_EDGE ? nodeCount : machine.positions.count();
    boolean dense = layout.keys().isEmpty() && denseCells + size <= denseBudget;
    int[] best = new int[dense ? size : 0];
    Arrays.fill(best, UNSEEN);
    denseBest.add(best);
    denseCells += best.length;
    StateLayout.Ranked order = layout.ranked();
    return position -> {
      int score = order == null ? 0 : order.score(machine.content);
      if (!dense || score == Ranking.MISSING) {
        arriveByKey(anchor, position, layout, score);
      } else if (score < best[position]) {
        best[position] = score;
        enqueue(anchor, position, IN_DENSE_TABLE, score);
      }
    };
  }

  @Override
  public void accept(int position) {
    int element = machine.positions.element(position);
    end[0] = element;
    if (captureRegisters.length > 0) {
      for (int i = 0; i < captureRegisters.length; i++) {
        end[i + 1] = machine.content[captureRegisters[i]];
      }
      capturedEnds.intern(end);
    } else if (!isEnd[element]) {
      ends.add(end);
    }
    isEnd[element] = true;
  }

  private void arriveByKey(int anchor, int position, StateLayout layout, int score) {
    key[0] = anchor;
    key[1] = position;
    key[2] = Math.min(score, 0);
    layout.writeKey(machine.content, key, 3);
    int cell = keys.intern(key);
    if (cell == keyedBest.size()) {
      keyedBest.add(UNSEEN);
    }
    if (score < keyedBest.getInt(cell)) {
      keyedBest.set(cell, score);
      enqueue(anchor, position, cell, score);
    }
  }

  private void enqueue(int anchor, int position, int cell, int score) {
    state[ANCHOR] = anchor;
    state[POSITION] = position;
    state[CELL] = cell;
    state[SCORE] = score;
    System.arraycopy(machine.content, 0, state, CONTENT, machine.content.length);
    int row = states.add(state);
    if (score <= 0) {
      unranked.add(row);
    } else {
      ranked.enqueue((long) score << Integer.SIZE | row);
    }
  }

  @Override
  boolean advance() {
    if (unranked.isEmpty() && ranked.isEmpty()) {
      return false;
    }
    int row = unranked.isEmpty() ? (int) ranked.dequeueLong() : unranked.popInt();
    int anchor = states.get(row, ANCHOR);
    int position = states.get(row, POSITION);
    int cell = states.get(row, CELL);
    int best = cell == IN_DENSE_TABLE ? denseBest.get(anchor)[position] : keyedBest.getInt(cell);
    if (states.get(row, SCORE) == best) {
      machine.resume(anchor, position, states, row, CONTENT);
    }
    return true;
  }

  /** Takes as long as the last search did, however large the graph. */
  private void reset() {
    for (int row = 0; row < states.size(); row++) {
      if (states.get(row, CELL) == IN_DENSE_TABLE) {
        denseBest.get(states.get(row, ANCHOR))[states.get(row, POSITION)] = UNSEEN;
      }
    }

    forgetEnds();
    states.clear();
    unranked.clear();
    ranked.clear();
    keys.clear();
    keyedBest.clear();
    capturedEnds.clear();
  }
}
