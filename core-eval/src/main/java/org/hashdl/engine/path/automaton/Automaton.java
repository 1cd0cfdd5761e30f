package org.hashdl.engine.path.automaton;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * A register automaton as a graph of instructions. A match is a route from vertex 0 to an {@code
 * ACCEPT}.
 */
public final class Automaton {
  public static final int START = 0;

  private final List<Instruction> ops = new ArrayList<>();
  private final List<IntList> successors = new ArrayList<>();
  private final List<IntList> predecessors = new ArrayList<>();

  /** Whether it reads paths from their end. */
  public final boolean reversed;

  Automaton(boolean reversed) {
    this.reversed = reversed;
    add(Instruction.Plain.START);
  }

  public int size() {
    return ops.size();
  }

  public Instruction op(int vertex) {
    return ops.get(vertex);
  }

  public List<Instruction> ops() {
    return ops;
  }

  public IntList successors(int vertex) {
    return successors.get(vertex);
  }

  public IntList predecessors(int vertex) {
    return predecessors.get(vertex);
  }

  int add(Instruction op) {
    ops.add(op);
    successors.add(new IntArrayList(1));
    predecessors.add(new IntArrayList(1));
    return ops.size() - 1;
  }

  /** Adds an instruction after a vertex. */
  int append(int after, Instruction op) {
    int vertex = add(op);
    connect(after, vertex);
    return vertex;
  }

  void connect(int from, int to) {
    if (!successors(from).contains(to)) {
      successors(from).add(to);
      predecessors(to).add(from);
    }
  }

  /** A copy without the vertices that no match passes. */
  Automaton trimmed() {
    BitSet kept = reachable(IntList.of(START), successors);
    IntList accepting =
        IntArrayList.toList(
            IntStream.range(0, size()).filter(v -> op(v) == Instruction.Plain.ACCEPT));
    kept.and(reachable(accepting, predecessors));
    Automaton copy = new Automaton(reversed);
    int[] renumbered = new int[size()];
    kept.stream().filter(v -> v != START).forEach(v -> renumbered[v] = copy.add(op(v)));
    kept.stream()
        .forEach(
            v ->
                successors(v)
                    .intStream()
                    .filter(kept::get)
                    .forEach(to -> copy.connect(renumbered[v], renumbered[to])));
    return copy;
  }

  /**
   * For each vertex, the union over all routes from it of what {@code transfer} makes of nothing.
   */
  public BitSet[] flowBackward(BiConsumer<Instruction, BitSet> transfer) {
    return flow(successors, predecessors, transfer, true);
  }

  /** For each vertex, the union of what {@code transfer} has made of nothing just after it. */
  public BitSet[] flowForward(BiConsumer<Instruction, BitSet> transfer) {
    return flow(predecessors, successors, transfer, false);
  }

  private BitSet[] flow(
      List<IntList> from,
      List<IntList> to,
      BiConsumer<Instruction, BitSet> transfer,
      boolean lastFirst) {
    BitSet[] facts = new BitSet[size()];
    Arrays.setAll(facts, v -> new BitSet());
    IntLinkedOpenHashSet waiting = new IntLinkedOpenHashSet();
    IntStream.range(0, size()).forEach(v -> waiting.add(lastFirst ? size() - 1 - v : v));
    while (!waiting.isEmpty()) {
      int vertex = waiting.removeFirstInt();
      BitSet fact = new BitSet();
      from.get(vertex).forEach(other -> fact.or(facts[other]));
      transfer.accept(op(vertex), fact);
      if (!fact.equals(facts[vertex])) {
        facts[vertex] = fact;
        waiting.addAll(to.get(vertex));
      }
    }
    return facts;
  }

  private static BitSet reachable(IntList roots, List<IntList> arcs) {
    BitSet seen = new BitSet();
    IntArrayList waiting = new IntArrayList(roots);
    while (!waiting.isEmpty()) {
      int vertex = waiting.popInt();
      if (!seen.get(vertex)) {
        seen.set(vertex);
        waiting.addAll(arcs.get(vertex));
      }
    }
    return seen;
  }
}
