package org.hashdl.engine.path.interpret;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.hashdl.engine.index.ValueRanks;
import org.hashdl.engine.path.automaton.Automaton;
import org.hashdl.engine.path.automaton.Instruction;
import org.hashdl.engine.path.automaton.ObservedMarks;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.store.IntRowSet;
import org.hashdl.engine.store.IntRows;

/**
 * Reachability in the product of the graph and any automaton. It visits each state once, the best
 * value first where one dominates.
 */
public final class InterpretedSearch implements Interpreter.Listener {
  private static final int UNSEEN = Integer.MAX_VALUE;

  /** How many ints may go to tables that have a cell for every position. */
  private static final int DENSE_BUDGET = 1 << 25;

  private static final int CUT_POINT = 0;
  private static final int POSITION = 1;
  private static final int CELL = 2;
  private static final int SCORE = 3;
  private static final int CONTENT = 4;
  private static final int IN_DENSE_TABLE = -1;

  private final Interpreter interpreter;
  private final int[] captureRegisters;
  private final IntRows states;
  private final int[] state;
  private final IntArrayList unranked = new IntArrayList();
  private final LongHeapPriorityQueue ranked = new LongHeapPriorityQueue();

  /**
   * The best score of each state: by cut point and position if nothing else tells it from others.
   */
  private final List<int[]> denseBest = new ArrayList<>();

  private final IntRowSet keys;
  private final int[] key;
  private final IntArrayList keyedBest = new IntArrayList();
  private final int nodeCount;
  private final int denseBudget;
  private long denseCells;

  private final boolean[] isEnd;
  private final IntRowSet capturedEnds;
  private final IntRows ends;
  private final int[] end;

  public InterpretedSearch(Automaton automaton, ObservedMarks observed, Scope scope) {
    isEnd = new boolean[scope.graph().size()];
    interpreter = new Interpreter(automaton, observed, scope, false);
    captureRegisters =
        observed.captures().stream()
            .mapToInt(mark -> interpreter.registers.number(ObservedMarks.captureRegister(mark)))
            .toArray();
    state = new int[CONTENT + interpreter.content.length];
    states = new IntRows(state.length);
    key = new int[3 + interpreter.registers.count()];
    keys = new IntRowSet(key.length);
    nodeCount = scope.graph().nodeCount();
    denseBudget = scope.run().tuning().threshold(DENSE_BUDGET, 8);

    end = new int[1 + captureRegisters.length];
    capturedEnds = new IntRowSet(end.length);
    ends = captureRegisters.length == 0 ? new IntRows(1) : capturedEnds.rows();
    interpreter.link(this);
  }

  void start(int element) {
    reset();
    interpreter.start(element, true);
  }

  /** Whether any match starts at a position or, if {@code bothWays}, at its edge turned round. */
  boolean matchesFrom(int position, boolean bothWays) {
    reset();
    interpreter.start(position, bothWays);
    return hasEnd(0);
  }

  /** The ends found so far: the element, then what each capture holds. */
  IntRows ends() {
    return ends;
  }

  /** Searches until there is an end with this number, if there is one. */
  boolean hasEnd(int number) {
    while (ends.size() <= number) {
      if (!advance()) {
        return false;
      }
    }
    return true;
  }

  /** Searches until an element is an end, if it is one. */
  boolean reaches(int element) {
    while (!isEnd[element]) {
      if (!advance()) {
        return false;
      }
    }
    return true;
  }

  @Override
  public IntConsumer arrivalAt(int cutPoint, StateLayout layout) {
    int size =
        interpreter.opAt(cutPoint) == Instruction.Plain.TO_EDGE
            ? nodeCount
            : interpreter.positions.count();
    boolean dense = layout.keys().isEmpty() && denseCells + size <= denseBudget;
    int[] best = new int[dense ? size : 0];
    Arrays.fill(best, UNSEEN);
    denseBest.add(best);
    denseCells += best.length;
    StateLayout.Ranked order = layout.ranked();
    return position -> {
      int score = order == null ? 0 : order.score(interpreter.content);
      if (!dense || score == ValueRanks.MISSING) {
        arriveByKey(cutPoint, position, layout, score);
      } else if (score < best[position]) {
        best[position] = score;
        enqueue(cutPoint, position, IN_DENSE_TABLE, score);
      }
    };
  }

  @Override
  public void accept(int position) {
    int element = interpreter.positions.element(position);
    end[0] = element;
    if (captureRegisters.length > 0) {
      for (int i = 0; i < captureRegisters.length; i++) {
        end[i + 1] = interpreter.content[captureRegisters[i]];
      }
      capturedEnds.intern(end);
    } else if (!isEnd[element]) {
      ends.add(end);
    }
    isEnd[element] = true;
  }

  private void arriveByKey(int cutPoint, int position, StateLayout layout, int score) {
    key[0] = cutPoint;
    key[1] = position;
    key[2] = Math.min(score, 0);
    layout.writeKey(interpreter.content, key, 3);
    int cell = keys.intern(key);
    if (cell == keyedBest.size()) {
      keyedBest.add(UNSEEN);
    }
    if (score < keyedBest.getInt(cell)) {
      keyedBest.set(cell, score);
      enqueue(cutPoint, position, cell, score);
    }
  }

  private void enqueue(int cutPoint, int position, int cell, int score) {
    state[CUT_POINT] = cutPoint;
    state[POSITION] = position;
    state[CELL] = cell;
    state[SCORE] = score;
    System.arraycopy(interpreter.content, 0, state, CONTENT, interpreter.content.length);
    int row = states.add(state);
    if (score <= 0) {
      unranked.add(row);
    } else {
      ranked.enqueue((long) score << Integer.SIZE | row);
    }
  }

  private boolean advance() {
    if (unranked.isEmpty() && ranked.isEmpty()) {
      return false;
    }
    int row = unranked.isEmpty() ? (int) ranked.dequeueLong() : unranked.popInt();
    int cutPoint = states.get(row, CUT_POINT);
    int position = states.get(row, POSITION);
    int cell = states.get(row, CELL);
    int best = cell == IN_DENSE_TABLE ? denseBest.get(cutPoint)[position] : keyedBest.getInt(cell);
    if (states.get(row, SCORE) == best) {
      interpreter.resume(cutPoint, position, states, row, CONTENT);
    }
    return true;
  }

  /** Takes as long as the last search did, however large the graph. */
  private void reset() {
    for (int row = 0; row < states.size(); row++) {
      if (states.get(row, CELL) == IN_DENSE_TABLE) {
        denseBest.get(states.get(row, CUT_POINT))[states.get(row, POSITION)] = UNSEEN;
      }
    }

    for (int row = 0; row < ends.size(); row++) {
      isEnd[ends.get(row, 0)] = false;
    }
    ends.clear();
    states.clear();
    unranked.clear();
    ranked.clear();
    keys.clear();
    keyedBest.clear();
    capturedEnds.clear();
  }
}
