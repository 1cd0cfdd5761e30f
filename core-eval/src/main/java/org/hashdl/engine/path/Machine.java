package org.hashdl.engine.path;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.hashdl.engine.Run;
import org.hashdl.engine.Scope;
import org.hashdl.engine.store.IntRows;
import org.hashdl.graph.Adjacency;
import org.hashdl.graph.Graph;
import org.hashdl.plan.Optimization;

/**
 * An automaton linked to a graph. It runs instructions from one anchor to the next, and leaves it
 * to its listener which states to go on from.
 */
final class Machine {
  /** Told of each state that is reached; the registers are in {@link #content}. */
  interface Listener {
    IntConsumer arrivalAt(int anchor, StateLayout layout);

    void accept(int position);
  }

  /** The registers, and after them the marks on the position. */
  final int[] content;

  final Registers registers;
  final Positions positions;
  final MarkSets markSets;

  private final Automaton automaton;
  private final Run run;
  private final Graph graph;
  private final boolean annotates;
  private final Chains chains;
  private final Conditions conditions;
  private final Anchors anchors;
  private final IntConsumer[] entries;
  private final IntConsumer[] resumptions;

  /**
   * Prepares a machine; {@link #link} completes it.
   *
   * @param annotates whether paths are wanted: then every place of a path is a state, with its
   *     marks
   */
  Machine(Automaton automaton, Observed observed, Scope scope, boolean annotates) {
    this.automaton = automaton;
    this.annotates = annotates;
    run = scope.run();
    graph = scope.graph();
    positions = new Positions(graph);
    registers = new Registers(automaton, observed);
    content = new int[registers.count() + 1];
    markSets = new MarkSets(automaton, observed.remarking());
    chains = new Chains(graph);
    conditions = new Conditions(scope, registers, content, chains, automaton.reversed);
    anchors =
        Anchors.of(
            automaton,
            annotates
                ? Set.of(Op.Plain.TO_EDGE, Op.Plain.TO_NODE, Op.Plain.ACCEPT)
                : Set.of(Op.Plain.TO_EDGE));
    entries = new IntConsumer[automaton.size()];
    resumptions = new IntConsumer[anchors.vertices().size()];
  }

  void link(Listener listener) {
    IntList vertices = anchors.vertices();
    StateLayout[] layouts =
        StateLayout.of(
            automaton,
            vertices,
            registers,
            graph,
            !annotates && run.tuning().uses(Optimization.DOMINANCE),
            run.tuning().uses(Optimization.STATE_MERGING));
    Headings headings = new Headings(automaton);
    for (int anchor = 0; anchor < layouts.length; anchor++) {
      entries[vertices.getInt(anchor)] = listener.arrivalAt(anchor, layouts[anchor]);
    }
    for (int i = automaton.size() - 1; i >= 0; i--) {
      int vertex = anchors.order().getInt(i);
      if (entries[vertex] == null) {
        entries[vertex] = instruction(vertex, headings, listener);
      }
    }
    Arrays.setAll(resumptions, anchor -> instruction(vertices.getInt(anchor), headings, listener));
  }

  Op opAt(int anchor) {
    return automaton.op(anchors.vertices().getInt(anchor));
  }

  int marks() {
    return content[content.length - 1];
  }

  /** Begins a search at a position and, if {@code bothWays}, at its edge walked the other way. */
  void start(int position, boolean bothWays) {
    chains.clear();
    Arrays.fill(content, Registers.EMPTY);
    content[content.length - 1] = MarkSets.NONE;
    entries[Automaton.START].accept(position);
    if (bothWays && !graph.isNode(position)) {
      entries[Automaton.START].accept(positions.turned(position));
    }
  }

  /** Goes on from a state whose registers stand in a row from {@code offset} on. */
  void resume(int anchor, int position, IntRows states, int row, int offset) {
    run.tick();
    for (int i = 0; i < content.length; i++) {
      content[i] = states.get(row, offset + i);
    }
    if (annotates && (opAt(anchor) == Op.Plain.TO_EDGE || opAt(anchor) == Op.Plain.TO_NODE)) {
      content[content.length - 1] = MarkSets.NONE;
    }
    resumptions[anchor].accept(position);
  }

  private IntConsumer instruction(int vertex, Headings headings, Listener listener) {
    Op op = automaton.op(vertex);
    if (op == Op.Plain.ACCEPT) {
      return listener::accept;
    }
    IntConsumer next = fork(automaton.successors(vertex));
    if (op == Op.Plain.TO_EDGE) {
      return toEdges(headings.wantedAfter(vertex), next);
    }
    if (op == Op.Plain.TO_NODE) {
      return position -> next.accept(positions.head(position));
    }
    if (op instanceof Op.IsKind is && !headings.knowsKind(vertex, is.kind())) {
      return when(position -> graph.kind(position) == is.kind(), next);
    }
    if (op instanceof Op.Heading heading && !headings.knowsHeading(vertex, heading.mask())) {
      return when(position -> (positions.heading(position) & heading.mask()) != 0, next);
    }
    if (op instanceof Op.Labelled labelled) {
      IntPredicate passes = graph.having(labelled.labels());
      return when(position -> passes.test(positions.element(position)), next);
    }
    if (op instanceof Op.Check check) {
      return when(conditions.compile(check), next);
    }
    return writing(op, next);
  }

  private IntConsumer writing(Op op, IntConsumer next) {
    if (op instanceof Op.Store store) {
      int register = registers.number(store.register());
      return position -> with(register, positions.element(position), position, next);
    }
    if (op instanceof Op.Clear clear) {
      int register = registers.number(clear.register());
      return position -> with(register, Registers.EMPTY, position, next);
    }
    if (op instanceof Op.Capture capture) {
      int register = registers.number(capture.register());
      return position -> {
        boolean keep = capture.once() && content[register] != Registers.EMPTY;
        with(register, keep ? content[register] : positions.element(position), position, next);
      };
    }
    if (op instanceof Op.Annotate annotate && annotates) {
      IntUnaryOperator adding = markSets.adding(annotate.mark());
      return position -> with(content.length - 1, adding.applyAsInt(marks()), position, next);
    }
    if (op instanceof Op.Append append) {
      int register = registers.number(append.register());
      int guard = append.guard() == null ? -1 : registers.number(append.guard());
      return position -> {
        boolean added = guard >= 0 && content[guard] != Registers.EMPTY;
        with(
            register,
            added
                ? content[register]
                : chains.append(content[register], positions.element(position)),
            position,
            next);
      };
    }
    if (op instanceof Op.Extend extend) {
      int register = registers.number(extend.register());
      return position -> {
        int element = positions.element(position);
        if (chains.endsAt(content[register], element)) {
          next.accept(position);
        } else if (chains.allows(content[register], element, extend.restrictor())) {
          with(register, chains.append(content[register], element), position, next);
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
    int undirected = mixed ? Positions.UNDIRECTED : 0;
    Adjacency out = (mask & (Positions.FORWARD | undirected)) != 0 ? graph.outgoing() : null;
    Adjacency in = (mask & (Positions.BACKWARD | undirected)) != 0 ? graph.incoming() : null;
    IntConsumer checked =
        mixed ? when(position -> (positions.heading(position) & mask) != 0, next) : next;
    return node -> {
      if (out != null) {
        walk(out, node, 0, checked);
      }
      if (in != null) {
        walk(in, node, graph.edgeCount(), checked);
      }
    };
  }

  private static void walk(Adjacency edges, int node, int shift, IntConsumer next) {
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
