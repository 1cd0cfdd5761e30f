package org.hashdl.engine.path.interpret;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import org.hashdl.engine.path.automaton.Automaton;
import org.hashdl.engine.path.automaton.Instruction;
import org.hashdl.plan.Regex;

/** Interns as an int each set of marks (variable names) that one element of a path carries. */
public final class MarkSets {
  public static final int NONE = 0;

  /** No match puts a mark on one place more often, unless it goes round a cycle without moving. */
  private final int most;

  private final List<SortedMap<String, Integer>> sets = new ArrayList<>(List.of(new TreeMap<>()));
  private final Map<SortedMap<String, Integer>, Integer> numbers = new HashMap<>();
  private final List<String> spellings = new ArrayList<>(List.of(""));

  /** With {@code remarking} a node counts once for each iteration that marks it. */
  MarkSets(Automaton automaton, boolean remarking) {
    most =
        remarking
            ? 1
                + (int)
                    automaton.ops().stream().filter(Instruction.Annotate.class::isInstance).count()
            : 1;
  }

  /** A function that adds a mark to a set. */
  IntUnaryOperator adding(String mark) {
    Int2IntOpenHashMap known = new Int2IntOpenHashMap();
    IntUnaryOperator compute = set -> with(set, mark);
    return set -> known.computeIfAbsent(set, compute);
  }

  public int count(int set, String mark) {
    return set == NONE ? 0 : sets.get(set).getOrDefault(mark, 0);
  }

  /** How often a set has each of its marks, leaving some out. */
  public Map<String, Integer> without(int set, Set<String> marks) {
    Map<String, Integer> rest = new TreeMap<>(sets.get(set));
    rest.keySet().removeAll(marks);
    return rest;
  }

  /** An order that does not depend on which set a search met first. */
  public int compare(int a, int b) {
    return a == b ? 0 : spellings.get(a).compareTo(spellings.get(b));
  }

  private int with(int set, String mark) {
    SortedMap<String, Integer> marks = new TreeMap<>(sets.get(set));
    marks.put(mark, Math.min(count(set, mark) + 1, mark.endsWith(Regex.ONCE) ? 1 : most));
    return numbers.computeIfAbsent(
        marks,
        fresh -> {
          sets.add(fresh);
          spellings.add(fresh.toString());
          return sets.size() - 1;
        });
  }
}
