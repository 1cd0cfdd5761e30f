package org.hashdl.engine.runtime;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hashdl.graph.Graph;
import org.hashdl.plan.Step;
import org.jspecify.annotations.Nullable;

/** While steps are compiled: the variables that are bound so far, and their slots. */
public final class Scope {
  private final Run run;
  private final int stage;
  private final Frame frame;
  private final Map<String, Integer> slots;

  private @Nullable ConditionErrors conditionErrors;

  public Scope(Run run, int stage) {
    this(run, stage, new Frame(run.dictionary()), Map.of());
  }

  private Scope(Run run, int stage, Frame frame, Map<String, Integer> slots) {
    this.run = run;
    this.stage = stage;
    this.frame = frame;
    this.slots = new LinkedHashMap<>(slots);
  }

  /** A scope for nested steps: it sees these variables, and what it binds stays inside. */
  public Scope nested() {
    return new Scope(run, stage, frame, slots);
  }

  /** A copy that sees only some variables, and that later bindings do not change. */
  public Scope only(Collection<String> variables) {
    Scope copy = new Scope(run, stage, frame, Map.of());
    variables.stream().filter(this::isBound).forEach(name -> copy.slots.put(name, slot(name)));
    return copy;
  }

  /** A nested scope for a path search, whose conditions note their errors there. */
  public Scope noting(ConditionErrors errors) {
    Scope inner = nested();
    inner.conditionErrors = errors;
    return inner;
  }

  /** Null where the conditions of a search raise their errors. */
  public @Nullable ConditionErrors conditionErrors() {
    return conditionErrors;
  }

  /** The rows that steps make of the current row. The scope gains their variables. */
  public Rows compile(List<? extends Step> steps) {
    return run.executor.compile(steps, Rows.UNIT, this);
  }

  /** The rows that steps make of a table whose variables are in the scope. */
  public Rows compile(List<? extends Step> steps, Rows input) {
    return run.executor.compile(steps, input, this);
  }

  public Run run() {
    return run;
  }

  public int stage() {
    return stage;
  }

  public Frame frame() {
    return frame;
  }

  /** The graph to read now. Ask while running, not while compiling: GQL changes it on the way. */
  public Graph graph() {
    return run.graph(stage);
  }

  /** The same, but the empty graph if reading it would mean loading it. */
  public Graph loadedGraph() {
    return stage > 0 || run.working().isLoaded() ? graph() : Graph.EMPTY;
  }

  public boolean isBound(String variable) {
    return slots.containsKey(variable);
  }

  public int slot(String variable) {
    return Objects.requireNonNull(slots.get(variable), variable);
  }

  /** The slots of those among some variables that are bound. */
  public int[] slots(Collection<String> variables) {
    return variables.stream().filter(this::isBound).mapToInt(this::slot).toArray();
  }

  /** A new slot for a variable, which hides any earlier one of that name. */
  public int bind(String variable) {
    int slot = frame.newSlot();
    slots.put(variable, slot);
    return slot;
  }

  public void retain(Collection<String> variables) {
    slots.keySet().retainAll(variables);
  }
}
