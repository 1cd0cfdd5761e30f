package org.hashdl.engine.path.interpret;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.hashdl.engine.path.automaton.Automaton;
import org.hashdl.engine.path.automaton.GraphPositions;
import org.hashdl.engine.path.automaton.Instruction;
import org.hashdl.engine.path.automaton.ObservedMarks;
import org.hashdl.engine.path.automaton.Registers;
import org.hashdl.engine.runtime.Run;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.engine.store.IntRows;
import org.hashdl.graph.Adjacency;
import org.hashdl.graph.Graph;
import org.hashdl.plan.Optimization;

/**
 * Runs an automaton on a graph, from one {@link CutPoints cut point} to the next. It reports each
 * state that it reaches to a listener, which chooses the states to continue from.
 */
public final class Interpreter {
  /** Told of each state that is reached; the registers are in {@link #content}. */
  public interface Listener {
    IntConsumer arrivalAt(int cutPoint, StateLayout layout);

    void accept(int position);
  }

  /** The registers, and after them the marks on the position. */
  public final int[] content;

  public final Registers registers;
  public final GraphPositions positions;
  public final MarkSets markSets;

  private final Automaton automaton;
  private final Run run;
  private final Graph graph;
  private final boolean annotates;
  private final InternedLists lists;
  private final ConditionCompiler conditions;
  private final CutPoints cutPoints;
  private final IntConsumer[] entries;
  private final IntConsumer[] resumptions;

  /**
   * Prepares a interpreter; {@link #link} completes it.
   *
   * @param annotates whether paths are wanted: then every place of a path is a state, with its
   *     marks
   */
  public Interpreter(Automaton automaton, ObservedMarks observed, Scope scope, boolean annotates) {
    this.automaton = automaton;
    this.annotates = annotates;
    run = scope.run();
    graph = scope.graph();
    positions = new GraphPositions(graph);
    registers = new Registers(automaton, observed);
    content = new int[registers.count() + 1];
    markSets = new MarkSets(automaton, observed.remarking());
    lists = new InternedLists(graph);
    conditions = new ConditionCompiler(scope, registers, content, lists, automaton.reversed);
    cutPoints =
        CutPoints.of(
            automaton,
            annotates
                ? Set.of(
                    Instruction.Plain.TO_EDGE, Instruction.Plain.TO_NODE, Instruction.Plain.ACCEPT)
                : Set.of(Instruction.Plain.TO_EDGE));
    entries = new IntConsumer[automaton.size()];
    resumptions = new IntConsumer[cutPoints.vertices().size()];
  }

  public void link(Listener listener) {
    IntList vertices = cutPoints.vertices();
    StateLayout[] layouts =
        StateLayout.of(
            automaton,
            vertices,
            registers,
            graph,
            !annotates && run.tuning().uses(Optimization.DOMINANCE),
            run.tuning().uses(Optimization.STATE_MERGING));
    DirectionAnalysis directions = new DirectionAnalysis(automaton);
    for (int cutPoint = 0; cutPoint < layouts.length; cutPoint++) {
      entries[vertices.getInt(cutPoint)] = listener.arrivalAt(cutPoint, layouts[cutPoint]);
    }
    for (int i = automaton.size() - 1; i >= 0; i--) {
      int vertex = cutPoints.order().getInt(i);
      if (entries[vertex] == null) {
        entries[vertex] = instruction(vertex, directions, listener);
      }
    }
    Arrays.setAll(
        resumptions, cutPoint -> instruction(vertices.getInt(cutPoint), directions, listener));
  }

  public Instruction opAt(int cutPoint) {
    return automaton.op(cutPoints.vertices().getInt(cutPoint));
  }

  public int marks() {
    return content[content.length - 1];
  }

  /** Begins a search at a position and, if {@code bothWays}, at its edge walked the other way. */
  public void start(int position, boolean bothWays) {
    lists.clear();
    Arrays.fill(content, Registers.EMPTY);
    content[content.length - 1] = MarkSets.NONE;
    entries[Automaton.START].accept(position);
    if (bothWays && !graph.isNode(position)) {
      entries[Automaton.START].accept(positions.turned(position));
    }
  }

  /** Goes on from a state whose registers stand in a row from {@code offset} on. */
  public void resume(int cutPoint, int position, IntRows states, int row, int offset) {
    run.tick();
    for (int i = 0; i < content.length; i++) {
      content[i] = states.get(row, offset + i);
    }
    if (annotates
        && (opAt(cutPoint) == Instruction.Plain.TO_EDGE
            || opAt(cutPoint) == Instruction.Plain.TO_NODE)) {
      content[content.length - 1] = MarkSets.NONE;
    }
    resumptions[cutPoint].accept(position);
  }

  private IntConsumer instruction(int vertex, DirectionAnalysis directions, Listener listener) {
    Instruction op = automaton.op(vertex);
    if (op == Instruction.Plain.ACCEPT) {
      return listener::accept;
    }
    IntConsumer next = fork(automaton.successors(vertex));
    if (op == Instruction.Plain.TO_EDGE) {
      return toEdges(directions.wantedAfter(vertex), next);
    }
    if (op == Instruction.Plain.TO_NODE) {
      return position -> next.accept(positions.head(position));
    }
    if (op instanceof Instruction.IsKind is && !directions.knowsKind(vertex, is.kind())) {
      return when(position -> graph.kind(position) == is.kind(), next);
    }
    if (op instanceof Instruction.HasDirection direction
        && !directions.knowsDirection(vertex, direction.mask())) {
      return when(position -> (positions.direction(position) & direction.mask()) != 0, next);
    }
    if (op instanceof Instruction.Labelled labelled) {
      IntPredicate passes = graph.having(labelled.labels());
      return when(position -> passes.test(positions.element(position)), next);
    }
    if (op instanceof Instruction.Check check) {
      return when(conditions.compile(check), next);
    }
    return writing(op, next);
  }

  private IntConsumer writing(Instruction op, IntConsumer next) {
    if (op instanceof Instruction.Store store) {
      int register = registers.number(store.register());
      return position -> with(register, positions.element(position), position, next);
    }
    if (op instanceof Instruction.Clear clear) {
      int register = registers.number(clear.register());
      return position -> with(register, Registers.EMPTY, position, next);
    }
    if (op instanceof Instruction.Capture capture) {
      int register = registers.number(capture.register());
      return position -> {
        boolean keep = capture.once() && content[register] != Registers.EMPTY;
        with(register, keep ? content[register] : positions.element(position), position, next);
      };
    }
    if (op instanceof Instruction.Annotate annotate && annotates) {
      IntUnaryOperator adding = markSets.adding(annotate.mark());
      return position -> with(content.length - 1, adding.applyAsInt(marks()), position, next);
    }
    if (op instanceof Instruction.Append append) {
      int register = registers.number(append.register());
      int guard = append.guard() == null ? -1 : registers.number(append.guard());
      return position -> {
        boolean added = guard >= 0 && content[guard] != Registers.EMPTY;
        with(
            register,
            added
                ? content[register]
                : lists.append(content[register], positions.element(position)),
            position,
            next);
      };
    }
    if (op instanceof Instruction.Extend extend) {
      int register = registers.number(extend.register());
      return position -> {
        int element = positions.element(position);
        if (lists.endsAt(content[register], element)) {
          next.accept(position);
        } else if (lists.allows(content[register], element, extend.restrictor())) {
          with(register, lists.append(content[register], element), position, next);
        }
      };
    }
    return next;
  }

  /** Goes on with a register changed, and restores it for the other branches of earlier forks. */
  private void with(int register, int value, int position, IntConsumer next) {
    int before = content[register];
    content[register] = value;
    next.accept(position);
    content[register] = before;
  }

  private IntConsumer toEdges(int mask, IntConsumer next) {
    boolean mixed = graph.hasUndirectedEdges();
    int undirected = mixed ? GraphPositions.UNDIRECTED : 0;
    Adjacency out = (mask & (GraphPositions.FORWARD | undirected)) != 0 ? graph.outgoing() : null;
    Adjacency in = (mask & (GraphPositions.BACKWARD | undirected)) != 0 ? graph.incoming() : null;
    IntConsumer checked =
        mixed ? when(position -> (positions.direction(position) & mask) != 0, next) : next;
    return node -> {
      if (out != null) {
        walk(out, node, 0, checked);
      }
      if (in != null) {
        walk(in, node, graph.edgeCount(), checked);
      }
    };
  }

  private void walk(Adjacency edges, int node, int shift, IntConsumer next) {
    run.tick(edges.end(node) - edges.start(node));
    for (int place = edges.start(node), end = edges.end(node); place < end; place++) {
      next.accept(edges.edge(place) + shift);
    }
  }

  private IntConsumer fork(IntList successors) {
    IntConsumer[] branches =
        successors.intStream().mapToObj(next -> entries[next]).toArray(IntConsumer[]::new);
    if (branches.length == 1) {
      return branches[0];
    }
    return position -> {
      for (IntConsumer branch : branches) {
        branch.accept(position);
      }
    };
  }

  private static IntConsumer when(IntPredicate test, IntConsumer next) {
    return position -> {
      if (test.test(position)) {
        next.accept(position);
      }
    };
  }
}
