package org.hashdl.engine.path.automaton;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hashdl.engine.runtime.LimitExceeded;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.LabelFilter;
import org.hashdl.plan.Regex;
import org.hashdl.plan.Restrictor;
import org.jspecify.annotations.Nullable;

/**
 * Compiles a path regex to an {@link Automaton}. Whether an element pattern advances along the
 * path, or matches the path's last element again, depends only on whether each is a node or an
 * edge, so it is decided here and not while searching.
 */
public final class AutomatonBuilder {
  private static final int MAX_SIZE = 2_000_000;

  /**
   * How a path so far ends.
   *
   * @param last the kind of its last element; null for the empty path
   * @param empty the subpaths around this place that have no element yet
   * @param single those that have only the last element
   */
  private record Phase(@Nullable ElementKind last, List<String> empty, List<String> single) {
    static Phase at(@Nullable ElementKind kind) {
      return new Phase(kind, List.of(), List.of());
    }

    /** After an element pattern. */
    Phase then(ElementKind kind) {
      return new Phase(
          kind,
          List.of(),
          kind == last ? Stream.concat(single.stream(), empty.stream()).toList() : empty);
    }

    Phase entering(String subpath) {
      return new Phase(last, Stream.concat(empty.stream(), Stream.of(subpath)).toList(), single);
    }

    Phase leaving(String subpath) {
      return new Phase(last, without(empty, subpath), without(single, subpath));
    }

    private static List<String> without(List<String> names, String name) {
      return names.stream().filter(other -> !other.equals(name)).toList();
    }
  }

  /** The vertices at which the regex so far ends: one for each phase. */
  private record Frontier(Map<Phase, Integer> ends) {
    Frontier() {
      this(new LinkedHashMap<>());
    }
  }

  private final Automaton automaton = new Automaton(false);
  private final ObservedMarks observed;
  private final Set<String> ownVariables;
  private final Set<String> subpaths = new HashSet<>();
  private final Set<String> readAsElement = new HashSet<>();
  private final Set<String> readAsList = new LinkedHashSet<>();

  /** What each element does for the subpaths around it. */
  private final List<Instruction> perElement = new ArrayList<>();

  private AutomatonBuilder(Regex regex, ObservedMarks observed) {
    this.observed = observed;
    this.ownVariables = regex.ownVariables();
    for (Regex part : regex.flattened()) {
      if (part instanceof Regex.Test test) {
        test.condition()
            .variables()
            .forEach(name -> (test.lists().contains(name) ? readAsList : readAsElement).add(name));
      } else if (part instanceof Regex.Subpath subpath && subpath.variable() != null) {
        subpaths.add(subpath.variable());
      }
    }
  }

  /** An automaton that starts from the empty path. */
  public static Automaton build(Regex regex, ObservedMarks observed) {
    AutomatonBuilder builder = new AutomatonBuilder(regex, observed);
    return builder.finish(regex, new Frontier(Map.of(Phase.at(null), Automaton.START)));
  }

  /** An automaton that continues a path from its last element. */
  public static Automaton buildContinuation(Regex regex) {
    AutomatonBuilder builder = new AutomatonBuilder(regex, ObservedMarks.NOTHING);
    Frontier start = new Frontier();
    for (ElementKind kind : ElementKind.values()) {
      start
          .ends()
          .put(
              Phase.at(kind),
              builder.automaton.append(Automaton.START, new Instruction.IsKind(kind)));
    }
    return builder.finish(regex, start);
  }

  private Automaton finish(Regex regex, Frontier start) {
    int accept = automaton.add(Instruction.Plain.ACCEPT);
    compile(regex, start)
        .ends()
        .forEach(
            (phase, vertex) -> {
              // The test of the kind is for the reversed automaton, which begins with it.
              Instruction last =
                  phase.last() == null
                      ? new Instruction.Annotate(ObservedMarks.EMPTY_PATH)
                      : new Instruction.IsKind(phase.last());
              automaton.connect(automaton.append(vertex, last), accept);
            });
    return automaton.trimmed();
  }

  private Frontier compile(Regex regex, Frontier before) {
    if (automaton.size() > MAX_SIZE) {
      throw new LimitExceeded(
          "this pattern needs more than " + MAX_SIZE + " automaton states",
          "bounded repetitions inside each other multiply; lower a bound, or use `*` or `+`");
    }
    if (regex instanceof Regex.Node node) {
      return element(before, ElementKind.NODE, List.of(), node.labels());
    }
    if (regex instanceof Regex.Edge edge) {
      return element(
          before,
          ElementKind.EDGE,
          List.of(new Instruction.HasDirection(GraphPositions.mask(edge.directions()))),
          edge.labels());
    }
    if (regex instanceof Regex.Mark mark) {
      return inPlace(before, phase -> marking(mark.name(), phase));
    }
    if (regex instanceof Regex.Forget forget) {
      return inPlace(before, phase -> forgetting(forget.names()));
    }
    if (regex instanceof Regex.Test test) {
      return inPlace(before, phase -> testing(test, phase));
    }
    if (regex instanceof Regex.Repeat repeat) {
      return repeat(repeat, before);
    }
    if (regex instanceof Regex.Subpath subpath) {
      return subpath(subpath, before);
    }
    if (regex instanceof Regex.Choice choice) {
      Frontier after = new Frontier();
      choice.alternatives().forEach(alternative -> flowInto(after, compile(alternative, before)));
      return after;
    }
    Frontier after = before;
    for (Regex item : regex.parts()) {
      after = compile(item, after);
    }
    return after;
  }

  private Frontier element(
      Frontier before, ElementKind kind, List<Instruction> tests, LabelFilter labels) {
    Frontier arrived = new Frontier();
    before
        .ends()
        .forEach(
            (phase, vertex) -> {
              int state = vertex(arrived, phase.then(kind));
              automaton.connect(chain(vertex, arrival(phase, kind)), state);
            });
    List<Instruction> ops = new ArrayList<>(tests);
    if (!labels.equals(LabelFilter.ANY)) {
      ops.add(new Instruction.Labelled(labels));
    }
    ops.addAll(perElement);
    return inPlace(arrived, phase -> ops);
  }

  private List<Instruction> arrival(Phase phase, ElementKind kind) {
    List<Instruction> ops = new ArrayList<>();
    if (phase.last() == null) {
      ops.add(new Instruction.IsKind(kind));
    } else if (phase.last() != kind) {
      phase.single().stream()
          .filter(observed.marks()::contains)
          .forEach(name -> ops.add(new Instruction.Annotate(ObservedMarks.opening(name))));
      ops.add(kind == ElementKind.NODE ? Instruction.Plain.TO_NODE : Instruction.Plain.TO_EDGE);
      if (!observed.remarking()) {
        readAsList.forEach(name -> ops.add(new Instruction.Clear(guardRegister(name))));
      }
    }
    return ops;
  }

  private List<Instruction> marking(String name, Phase phase) {
    if (phase.empty().stream().anyMatch(subpath -> name.equals(subpath + Regex.END))) {
      return List.of();
    }
    List<Instruction> ops = new ArrayList<>();
    if (readAsElement.contains(name)) {
      ops.add(new Instruction.Store(name, phase.last()));
    }
    if (readAsList.contains(name) && observed.remarking()) {
      ops.add(new Instruction.Append(listRegister(name), null));
    } else if (readAsList.contains(name)) {
      ops.add(new Instruction.Append(listRegister(name), guardRegister(name)));
      ops.add(new Instruction.Store(guardRegister(name), phase.last()));
    }
    if (observed.captures().contains(name)) {
      ops.add(new Instruction.Capture(ObservedMarks.captureRegister(name), false));
    }
    if (observed.marks().contains(name)) {
      ops.add(new Instruction.Annotate(name));
    }
    return ops;
  }

  private List<Instruction> forgetting(Set<String> names) {
    List<Instruction> ops = new ArrayList<>();
    for (String name : new TreeSet<>(names)) {
      if (readAsElement.contains(name)) {
        ops.add(new Instruction.Clear(name));
      }
      if (readAsList.contains(name)) {
        ops.add(new Instruction.Clear(listRegister(name)));
        ops.add(new Instruction.Clear(guardRegister(name)));
      }
    }
    return ops;
  }

  private List<Instruction> testing(Regex.Test test, Phase phase) {
    List<Instruction> ops = new ArrayList<>();
    List<Instruction.Read> reads = new ArrayList<>();
    for (String name : new TreeSet<>(test.condition().variables())) {
      if (name.equals(Regex.HERE)) {
        ops.add(new Instruction.Store(name, phase.last()));
        reads.add(new Instruction.Read(name, name, Instruction.Form.ELEMENT));
      } else if (subpaths.contains(name)) {
        reads.add(new Instruction.Read(name, name, Instruction.Form.PATH));
      } else if (ownVariables.contains(name) && test.lists().contains(name)) {
        reads.add(new Instruction.Read(name, listRegister(name), Instruction.Form.LIST));
      } else if (ownVariables.contains(name)) {
        reads.add(new Instruction.Read(name, name, Instruction.Form.ELEMENT));
      }
    }
    ops.add(new Instruction.Check(test.condition(), reads, phase.last() != null));
    return ops;
  }

  private Frontier repeat(Regex.Repeat repeat, Frontier before) {
    boolean unbounded = repeat.max() == Regex.Repeat.UNBOUNDED;
    // In r+ the last required copy is the loop, or nesting would double the size at each level.
    int copies = unbounded ? repeat.min() - 1 : repeat.min();
    Frontier current = before;
    for (int i = 0; i < copies; i++) {
      current = compile(repeat.body(), current);
    }
    Frontier after = new Frontier();
    if (!unbounded) {
      flowInto(after, current);
      for (int i = repeat.min(); i < repeat.max(); i++) {
        current = compile(repeat.body(), current);
        flowInto(after, current);
      }
      return after;
    }
    Frontier loop = new Frontier();
    for (ElementKind kind : ElementKind.values()) {
      // The body is compiled once, so it must know all the phases that it can lead back to.
      vertex(loop, Phase.at(kind));
      current.ends().keySet().forEach(phase -> vertex(loop, phase.then(kind)));
    }
    flowInto(loop, current);
    Frontier round = compile(repeat.body(), loop);
    flowInto(loop, round);
    return repeat.min() == 0 ? loop : round;
  }

  private Frontier subpath(Regex.Subpath subpath, Frontier before) {
    String name = subpath.variable() != null ? subpath.variable() : "·subpath" + perElement.size();
    boolean traced =
        subpath.restrictor() != Restrictor.WALK
            || readAsElement.contains(name)
            || readAsList.contains(name);
    boolean shown = observed.marks().contains(name);
    int outer = perElement.size();
    if (traced) {
      perElement.add(new Instruction.Extend(name, subpath.restrictor()));
    }
    if (shown) {
      perElement.add(new Instruction.Annotate(name + Regex.ONCE));
    }
    boolean followed = shown || readAsList.contains(name + Regex.END);
    Frontier inside = new Frontier();
    before
        .ends()
        .forEach(
            (phase, vertex) ->
                inside
                    .ends()
                    .put(
                        followed ? phase.entering(name) : phase,
                        traced ? automaton.append(vertex, new Instruction.Clear(name)) : vertex));
    Frontier after = new Frontier();
    compile(subpath.body(), inside)
        .ends()
        .forEach(
            (phase, vertex) -> {
              String mark =
                  phase.single().contains(name)
                      ? ObservedMarks.single(name)
                      : ObservedMarks.closing(name);
              int end =
                  shown && !phase.empty().contains(name)
                      ? automaton.append(vertex, new Instruction.Annotate(mark))
                      : vertex;
              automaton.connect(end, vertex(after, phase.leaving(name)));
            });
    perElement.subList(outer, perElement.size()).clear();
    return after;
  }

  private Frontier inPlace(Frontier before, Function<Phase, List<Instruction>> ops) {
    Frontier after = new Frontier();
    before
        .ends()
        .forEach((phase, vertex) -> after.ends().put(phase, chain(vertex, ops.apply(phase))));
    return after;
  }

  private void flowInto(Frontier states, Frontier from) {
    from.ends().forEach((phase, vertex) -> automaton.connect(vertex, vertex(states, phase)));
  }

  /** The frontier's vertex for a phase, which is added if there is none. */
  private int vertex(Frontier frontier, Phase phase) {
    return frontier.ends().computeIfAbsent(phase, unused -> automaton.add(Instruction.Plain.PASS));
  }

  private int chain(int after, List<Instruction> ops) {
    int last = after;
    for (Instruction op : ops) {
      last = automaton.append(last, op);
    }
    return last;
  }

  private static String listRegister(String name) {
    return name + "·list";
  }

  /** Set while the position has been added to the list. */
  private static String guardRegister(String name) {
    return name + "·added";
  }
}
