package org.hashdl.engine.path;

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
import org.hashdl.engine.LimitExceeded;
import org.hashdl.graph.ElementKind;
import org.hashdl.graph.LabelFilter;
import org.hashdl.plan.Regex;
import org.hashdl.plan.Restrictor;
import org.jspecify.annotations.Nullable;

/**
 * Compiles a regex. Whether an element moves along the path or collapses into its last element
 * depends only on that element's kind, so it is decided here and not while searching.
 */
final class AutomatonBuilder {
  private static final int MAX_SIZE = 2_000_000;

  /**
   * How a path so far ends.
   *
   * @param last the kind of its last element; null for the empty path
   * @param opening the subpaths that its next element will be the first of
   */
  private record Phase(@Nullable ElementKind last, List<String> opening) {
    static Phase at(@Nullable ElementKind kind) {
      return new Phase(kind, List.of());
    }
  }

  /** The vertices at which the regex so far ends: one for each phase. */
  private record Frontier(Map<Phase, Integer> ends) {
    Frontier() {
      this(new LinkedHashMap<>());
    }
  }

  private final Automaton automaton = new Automaton(false);
  private final Observed observed;
  private final Set<String> ownVariables;
  private final Set<String> subpaths = new HashSet<>();
  private final Set<String> readAsElement = new HashSet<>();
  private final Set<String> readAsList = new LinkedHashSet<>();

  /** What each element does for the subpaths around it. */
  private final List<Op> perElement = new ArrayList<>();

  private AutomatonBuilder(Regex regex, Observed observed) {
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
  static Automaton build(Regex regex, Observed observed) {
    AutomatonBuilder builder = new AutomatonBuilder(regex, observed);
    return builder.finish(regex, new Frontier(Map.of(Phase.at(null), Automaton.START)));
  }

  /** An automaton that continues a path from its last element. */
  static Automaton buildContinuation(Regex regex) {
    AutomatonBuilder builder = new AutomatonBuilder(regex, Observed.NOTHING);
    Frontier start = new Frontier();
    for (ElementKind kind : ElementKind.values()) {
      start
          .ends()
          .put(Phase.at(kind), builder.automaton.append(Automaton.START, new Op.IsKind(kind)));
    }
    return builder.finish(regex, start);
  }

  private Automaton finish(Regex regex, Frontier start) {
    int accept = automaton.add(Op.Plain.ACCEPT);
    compile(regex, start)
        .ends()
        .forEach(
            (phase, vertex) -> {
              // The test of the kind is for the reversed automaton, which begins with it.
              Op last =
                  phase.last() == null
                      ? new Op.Annotate(Observed.EMPTY_PATH)
                      : new Op.IsKind(phase.last());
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
          List.of(new Op.Heading(Positions.mask(edge.directions()))),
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

  private Frontier element(Frontier before, ElementKind kind, List<Op> tests, LabelFilter labels) {
    int junction = automaton.add(Op.Plain.PASS);
    before
        .ends()
        .forEach(
            (phase, vertex) -> {
              List<Op> arrival = new ArrayList<>();
              if (phase.last() == null) {
                arrival.add(new Op.IsKind(kind));
              } else if (phase.last() != kind) {
                arrival.add(kind == ElementKind.NODE ? Op.Plain.TO_NODE : Op.Plain.TO_EDGE);
                if (!observed.remarking()) {
                  readAsList.forEach(name -> arrival.add(new Op.Clear(guardRegister(name))));
                }
              }
              phase.opening().forEach(name -> arrival.add(new Op.Annotate(Observed.opening(name))));
              automaton.connect(chain(vertex, arrival), junction);
            });
    List<Op> ops = new ArrayList<>(tests);
    if (!labels.equals(LabelFilter.ANY)) {
      ops.add(new Op.Labelled(labels));
    }
    ops.addAll(perElement);
    return new Frontier(Map.of(Phase.at(kind), chain(junction, ops)));
  }

  private List<Op> marking(String name, Phase phase) {
    List<Op> ops = new ArrayList<>();
    if (readAsElement.contains(name)) {
      ops.add(new Op.Store(name, phase.last()));
    }
    if (readAsList.contains(name) && observed.remarking()) {
      ops.add(new Op.Append(listRegister(name), null));
    } else if (readAsList.contains(name)) {
      ops.add(new Op.Append(listRegister(name), guardRegister(name)));
      ops.add(new Op.Store(guardRegister(name), phase.last()));
    }
    if (observed.captures().contains(name)) {
      ops.add(new Op.Capture(Observed.captureRegister(name), false));
    }
    if (observed.marks().contains(name)) {
      ops.add(new Op.Annotate(name));
    }
    return ops;
  }

  private List<Op> forgetting(Set<String> names) {
    List<Op> ops = new ArrayList<>();
    for (String name : new TreeSet<>(names)) {
      if (readAsElement.contains(name)) {
        ops.add(new Op.Clear(name));
      }
      if (readAsList.contains(name)) {
        ops.add(new Op.Clear(listRegister(name)));
        ops.add(new Op.Clear(guardRegister(name)));
      }
    }
    return ops;
  }

  private List<Op> testing(Regex.Test test, Phase phase) {
    List<Op> ops = new ArrayList<>();
    List<Op.Read> reads = new ArrayList<>();
    for (String name : new TreeSet<>(test.condition().variables())) {
      if (name.equals(Regex.HERE)) {
        ops.add(new Op.Store(name, phase.last()));
        reads.add(new Op.Read(name, name, Op.Form.ELEMENT));
      } else if (subpaths.contains(name)) {
        reads.add(new Op.Read(name, name, Op.Form.PATH));
      } else if (ownVariables.contains(name) && test.lists().contains(name)) {
        reads.add(new Op.Read(name, listRegister(name), Op.Form.LIST));
      } else if (ownVariables.contains(name)) {
        reads.add(new Op.Read(name, name, Op.Form.ELEMENT));
      }
    }
    ops.add(new Op.Check(test.condition(), reads, phase.last() != null));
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
      loop.ends().put(Phase.at(kind), automaton.add(Op.Plain.PASS));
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
      perElement.add(new Op.Extend(name, subpath.restrictor()));
    }
    if (shown) {
      perElement.add(new Op.Annotate(name + Regex.ONCE));
    }
    Frontier inside = new Frontier();
    before
        .ends()
        .forEach(
            (phase, vertex) -> {
              List<String> opening =
                  shown
                      ? Stream.concat(phase.opening().stream(), Stream.of(name)).toList()
                      : phase.opening();
              inside
                  .ends()
                  .put(
                      new Phase(phase.last(), opening),
                      traced ? automaton.append(vertex, new Op.Clear(name)) : vertex);
            });
    Frontier after = new Frontier();
    compile(subpath.body(), inside)
        .ends()
        .forEach(
            (phase, vertex) -> {
              List<String> opening = new ArrayList<>(phase.opening());
              boolean empty = opening.remove(name);
              int end =
                  shown && !empty
                      ? automaton.append(vertex, new Op.Annotate(Observed.closing(name)))
                      : vertex;
              flowInto(after, new Frontier(Map.of(new Phase(phase.last(), opening), end)));
            });
    perElement.subList(outer, perElement.size()).clear();
    return after;
  }

  private Frontier inPlace(Frontier before, Function<Phase, List<Op>> ops) {
    Frontier after = new Frontier();
    before
        .ends()
        .forEach((phase, vertex) -> after.ends().put(phase, chain(vertex, ops.apply(phase))));
    return after;
  }

  private void flowInto(Frontier junctions, Frontier from) {
    from.ends()
        .forEach(
            (phase, vertex) ->
                automaton.connect(
                    vertex,
                    junctions.ends().computeIfAbsent(phase, p -> automaton.add(Op.Plain.PASS))));
  }

  private int chain(int after, List<Op> ops) {
    int last = after;
    for (Op op : ops) {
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
