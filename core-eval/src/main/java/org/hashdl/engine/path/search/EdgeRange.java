package org.hashdl.engine.path.search;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.hashdl.engine.expr.RangeEvaluator;
import org.hashdl.engine.index.SortKeys;
import org.hashdl.engine.path.automaton.EdgeAutomaton;
import org.hashdl.engine.path.automaton.Instruction;
import org.hashdl.engine.path.automaton.Registers;
import org.hashdl.engine.runtime.Frame;
import org.hashdl.engine.runtime.Scope;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.Graph;
import org.hashdl.plan.Expr;
import org.hashdl.plan.KeyRange;
import org.hashdl.plan.Substitution;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** The guards of a move that limit one key of its edge, as a range of a list sorted by that key. */
final class EdgeRange {
  final SortKeys keys;

  /** Its variables are registers, and those of the surrounding row. */
  final KeyRange limits;

  private final Set<Instruction> decided = new HashSet<>();
  private final RangeEvaluator evaluator;
  private final int[] content;
  private final int[] registers;
  private final int[] slots;
  private final Frame frame;
  private final Graph graph;

  private EdgeRange(
      KeyRange limits, SortKeys keys, List<String> names, int[] content, Scope scope) {
    this.limits = limits;
    this.keys = keys;
    this.content = content;
    frame = scope.frame();
    graph = scope.graph();
    Scope inner = scope.nested();
    List<String> read =
        names.stream().filter(name -> limits.variables().contains(variable(name))).toList();
    registers = read.stream().mapToInt(names::indexOf).toArray();
    slots = read.stream().mapToInt(name -> inner.bind(variable(name))).toArray();
    evaluator = new RangeEvaluator(limits, keys, graph, inner);
  }

  /** The variable for a register, which no variable of the surrounding row can be. */
  static String variable(String register) {
    return "·register " + register;
  }

  /** The limits that some guards put on the edge, in terms of what is known at its tail. */
  static @Nullable KeyRange limitsOf(List<Instruction> guards, Map<Expr, Instruction> origins) {
    for (Instruction guard : guards) {
      if (guard instanceof Instruction.Check check
          && check.condition() instanceof Expr.Compare
          && !check.condition().hasSubquery()) {
        Map<String, String> names = new HashMap<>();
        check.reads().forEach(read -> names.put(read.variable(), variable(read.register())));
        origins.put(Substitution.rename(check.condition(), v -> names.getOrDefault(v, v)), guard);
      }
    }
    return KeyRange.of(
        variable(EdgeAutomaton.EDGE),
        List.copyOf(origins.keySet()),
        name -> !name.equals(variable(EdgeAutomaton.HEAD)));
  }

  /** Null if the guards give no range, or the key's values have no order. */
  static @Nullable EdgeRange of(
      List<Instruction> guards, List<String> names, int[] content, Scope scope) {
    Map<Expr, Instruction> origins = new LinkedHashMap<>();
    KeyRange limits = limitsOf(guards, origins);
    SortKeys keys =
        limits == null ? null : SortKeys.of(scope.graph(), limits.key(), ElementKind.EDGE);
    if (limits == null || keys == null) {
      return null;
    }
    EdgeRange range = new EdgeRange(limits, keys, names, content, scope);
    limits.limits().stream()
        .filter(KeyRange.Limit::isBare)
        .forEach(
            limit -> range.decided.add(Objects.requireNonNull(origins.get(limit.condition()))));
    return range;
  }

  /** Whether a guard holds for all edges of an exact range. */
  boolean decides(Instruction guard) {
    return decided.contains(guard);
  }

  /** The register whose value of the same key a limit is, if it is just that; else null. */
  @Nullable String peerOf(KeyRange.Limit limit) {
    String prefix = variable("");
    return limit.isBare()
            && limit.added().get(0) instanceof Expr.Property property
            && property.key().equals(limits.key())
            && property.owner() instanceof Expr.Variable owner
            && owner.name().startsWith(prefix)
        ? owner.name().substring(prefix.length())
        : null;
  }

  /** The range for what the registers hold now. */
  RangeEvaluator evaluate() {
    for (int i = 0; i < slots.length; i++) {
      int element = content[registers[i]];
      if (element == Registers.EMPTY) {
        frame.set(slots[i], Value.NULL);
      } else {
        frame.setElement(slots[i], graph, element);
      }
    }
    evaluator.evaluate();
    return evaluator;
  }
}
