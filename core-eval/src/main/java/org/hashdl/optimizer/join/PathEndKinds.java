package org.hashdl.optimizer.join;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hashdl.graph.ElementKind;
import org.hashdl.plan.Regex;
import org.hashdl.plan.RowStep;
import org.jspecify.annotations.Nullable;

/** Whether the paths that match a regex can have a node, an edge or either at one end. */
record PathEndKinds(Set<ElementKind> kinds, boolean mayBeEmpty) {
  private static final PathEndKinds EMPTY = new PathEndKinds(Set.of(), true);

  /** The one kind of a search's far end, given that of its near end; null if it is not known. */
  static @Nullable ElementKind ofFarEnd(RowStep.Search search, @Nullable ElementKind near) {
    PathEndKinds far = of(search.query().regex(), search.backward());
    Set<ElementKind> kinds = new HashSet<>(far.kinds);
    if (far.mayBeEmpty) {
      kinds.addAll(near == null ? EnumSet.allOf(ElementKind.class) : Set.of(near));
    }
    return kinds.size() == 1 ? kinds.iterator().next() : null;
  }

  private static PathEndKinds of(Regex regex, boolean first) {
    if (regex instanceof Regex.Node || regex instanceof Regex.Edge) {
      return new PathEndKinds(
          Set.of(regex instanceof Regex.Node ? ElementKind.NODE : ElementKind.EDGE), false);
    }
    List<Regex> parts = regex.parts();
    if (regex instanceof Regex.Choice) {
      return parts.stream()
          .map(part -> of(part, first))
          .reduce((a, b) -> a.with(b, a.mayBeEmpty || b.mayBeEmpty))
          .orElse(EMPTY);
    }
    PathEndKinds found = EMPTY;
    for (int i = 0; i < parts.size() && found.mayBeEmpty; i++) {
      PathEndKinds next = of(parts.get(first ? i : parts.size() - 1 - i), first);
      found = found.with(next, next.mayBeEmpty);
    }
    return regex instanceof Regex.Repeat repeat && repeat.min() == 0
        ? found.with(EMPTY, true)
        : found;
  }

  private PathEndKinds with(PathEndKinds other, boolean empty) {
    return new PathEndKinds(
        Stream.concat(kinds.stream(), other.kinds.stream()).collect(Collectors.toSet()), empty);
  }
}
