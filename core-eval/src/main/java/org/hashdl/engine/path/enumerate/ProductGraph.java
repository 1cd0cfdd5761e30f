package org.hashdl.engine.path.enumerate;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.IntConsumer;
import org.hashdl.engine.path.automaton.Automaton;
import org.hashdl.engine.path.automaton.Instruction;
import org.hashdl.engine.path.automaton.ObservedMarks;
import org.hashdl.engine.path.interpret.Interpreter;
import org.hashdl.engine.path.interpret.MarkSets;
import org.hashdl.engine.path.interpret.StateLayout;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.store.IntRowSet;
import org.hashdl.engine.store.IntRows;
import org.hashdl.graph.Graph;

/**
 * The part of the product of the graph and an automaton that is reachable from one element. A state
 * in which the search leaves an element, or accepts, adds that element and its marks to the path.
 */
final class ProductGraph implements Interpreter.Listener {
  /** What comes before the first states. */
  static final int ROOT = -1;

  /** The element of a state that is no place of the path. */
  static final int SILENT = -1;

  private static final int CUT_POINT = 0;
  private static final int POSITION = 1;
  private static final int ELEMENT = 2;
  private static final int DISTANCE = 3;
  private static final int LAST_STEP = 4;
  private static final int CONTENT = 5;
  private static final int NO_STEP = -1;

  final boolean reversed;

  private final Interpreter interpreter;
  private final Graph graph;
  private final int maxEdges;
  private final IntRowSet keys;
  private final int[] key;
  private final IntRows states;
  private final int[] state;

  /** The steps into each state, as linked lists. */
  private final IntArrayList stepOrigins = new IntArrayList();

  private final IntArrayList earlierSteps = new IntArrayList();
  private final Int2ObjectLinkedOpenHashMap<IntList> acceptingByEnd =
      new Int2ObjectLinkedOpenHashMap<>();
  private IntArrayList level = new IntArrayList();
  private IntArrayList nextLevel = new IntArrayList();
  private int levelDistance;
  private int origin;

  ProductGraph(Automaton automaton, ObservedMarks observed, Scope scope, int maxEdges) {
    this.maxEdges = maxEdges;
    reversed = automaton.reversed;
    graph = scope.graph();
    interpreter = new Interpreter(automaton, observed, scope, true);
    key = new int[3 + interpreter.registers.count()];
    keys = new IntRowSet(key.length);
    state = new int[CONTENT + interpreter.content.length];
    states = new IntRows(state.length);
    interpreter.link(this);
  }

  /** Begins at an element. States are explored in order of the number of edges before them. */
  void begin(int element) {
    keys.clear();
    states.clear();
    stepOrigins.clear();
    earlierSteps.clear();
    acceptingByEnd.clear();
    acceptingByEnd.trim(64);
    level.clear();
    nextLevel.clear();
    levelDistance = 0;
    origin = ROOT;
    interpreter.start(element, true);
  }

  boolean isComplete() {
    return level.isEmpty();
  }

  /** All matches with up to this many edges have been found. */
  int exploredEdges() {
    return isComplete() ? maxEdges : levelDistance - 1;
  }

  /** Explores one length after another, until there are that many states or no more. */
  void explore(long wantedStates) {
    while (!isComplete() && size() < wantedStates) {
      for (int i = 0; i < level.size(); i++) {
        origin = level.getInt(i);
        // A state that was found again by a shorter way has had its turn.
        if (distance(origin) == levelDistance && edgesThrough(origin) <= maxEdges) {
          interpreter.resume(
              states.get(origin, CUT_POINT), states.get(origin, POSITION), states, origin, CONTENT);
        }
      }
      IntArrayList done = level;
      level = nextLevel;
      nextLevel = done;
      done.clear();
      levelDistance++;
    }
  }

  @Override
  public IntConsumer arrivalAt(int cutPoint, StateLayout layout) {
    Instruction op = interpreter.opAt(cutPoint);
    boolean isPlace =
        op == Instruction.Plain.TO_EDGE
            || op == Instruction.Plain.TO_NODE
            || op == Instruction.Plain.ACCEPT;
    return position -> {
      key[0] = cutPoint;
      key[1] = position;
      key[2] = interpreter.marks();
      layout.writeKey(interpreter.content, key, 3);
      int reached = keys.intern(key);
      if (reached == states.size()) {
        boolean onPath =
            isPlace && markSets().count(interpreter.marks(), ObservedMarks.EMPTY_PATH) == 0;
        add(cutPoint, position, onPath ? interpreter.positions.element(position) : SILENT);
      }
      stepTo(reached);
    };
  }

  @Override
  public void accept(int position) {
    acceptingByEnd
        .computeIfAbsent(interpreter.positions.element(position), end -> new IntArrayList(1))
        .add(origin);
  }

  private void add(int cutPoint, int position, int element) {
    state[CUT_POINT] = cutPoint;
    state[POSITION] = position;
    state[ELEMENT] = element;
    state[DISTANCE] = Integer.MAX_VALUE;
    state[LAST_STEP] = NO_STEP;
    System.arraycopy(interpreter.content, 0, state, CONTENT, interpreter.content.length);
    states.add(state);
  }

  private void stepTo(int reached) {
    earlierSteps.add(states.get(reached, LAST_STEP));
    states.set(reached, LAST_STEP, stepOrigins.size());
    stepOrigins.add(origin);
    int distance = edgesThrough(origin);
    if (distance < distance(reached)) {
      states.set(reached, DISTANCE, distance);
      (distance == levelDistance ? level : nextLevel).add(reached);
    }
  }

  MarkSets markSets() {
    return interpreter.markSets;
  }

  int size() {
    return states.size();
  }

  /** The far ends of the matches, nearest first. */
  IntList ends() {
    return new IntArrayList(acceptingByEnd.keySet());
  }

  IntList acceptingAt(int end) {
    return acceptingByEnd.getOrDefault(end, IntList.of());
  }

  /** The element of the place that a state is, or {@link #SILENT}. */
  int element(int number) {
    return states.get(number, ELEMENT);
  }

  boolean accepts(int number) {
    return interpreter.opAt(states.get(number, CUT_POINT)) == Instruction.Plain.ACCEPT;
  }

  int marks(int number) {
    return states.get(number, state.length - 1);
  }

  int captured(int number, String mark) {
    return states.get(
        number, CONTENT + interpreter.registers.number(ObservedMarks.captureRegister(mark)));
  }

  /** The fewest edges before a state. */
  int distance(int number) {
    return states.get(number, DISTANCE);
  }

  /** The fewest edges up to a state, its own included. */
  int edgesThrough(int number) {
    return number == ROOT ? 0 : distance(number) + (element(number) >= graph.nodeCount() ? 1 : 0);
  }

  void forEachPredecessor(int number, IntConsumer action) {
    for (int step = states.get(number, LAST_STEP);
        step != NO_STEP;
        step = earlierSteps.getInt(step)) {
      action.accept(stepOrigins.getInt(step));
    }
  }
}
