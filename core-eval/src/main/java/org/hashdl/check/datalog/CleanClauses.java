package org.hashdl.check.datalog;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.hashdl.source.Limits;
import org.hashdl.source.Memory;
import org.hashdl.source.SourceFile;
import org.hashdl.syntax.datalog.Atom;
import org.hashdl.syntax.datalog.Rule;
import org.jspecify.annotations.Nullable;

/**
 * The bodies that had no diagnostic in the last version of a file. One that has the same text,
 * stage and graphs, and whose atoms still have the same types, has none now and needs no checking.
 */
final class CleanClauses {
  /**
   * All that the checks of a body rest on, and what its head derives.
   *
   * @param graphs those of the whole program
   * @param given the types of its atoms' arguments, without their marks
   * @param columns null if one has a mark, whose place is in the old text
   */
  private record Note(
      int stage,
      boolean inUpdate,
      List<Graphs.Known> graphs,
      List<List<Kind>> given,
      @Nullable List<Kind> columns) {}

  private final Memory<Note> memory;
  private final Predicates predicates;
  private final Graphs graphs;
  private final IdentityHashMap<Clause, Map.Entry<String, Note>> recalled = new IdentityHashMap<>();

  /** How many of the first graphs are known to be as in the last version. */
  private int sameGraphs;

  CleanClauses(SourceFile main, Limits limits, Predicates predicates, Graphs graphs) {
    this.memory = new Memory<>(main, limits, Note.class);
    this.predicates = predicates;
    this.graphs = graphs;
  }

  /** Looks a new clause up, and spares it its inference if its columns are known. */
  void recall(Clause clause) {
    Clause.Site site = clause.site();
    if (!isSettled(clause)) {
      return;
    }
    String text = text(clause);
    Note note = memory.recall(text);
    if (note != null
        && note.stage() == site.stage()
        && note.inUpdate() == site.inUpdate()
        && hasSameGraphs(note, site.stage())
        && note.given().equals(unmarked(clause.given()))) {
      recalled.put(clause, Map.entry(text, note));
      List<Kind> columns = note.columns();
      if (columns != null) {
        clause.recallColumns(columns);
      }
    }
  }

  /**
   * Notes a clause again if it is still clean, and tells whether it is. Ask once all is inferred: a
   * rule of an update rests on the graph that the update builds.
   */
  boolean renew(Clause clause) {
    Map.Entry<String, Note> found = recalled.get(clause);
    if (found == null || !hasSameGraphs(found.getValue(), clause.site().graph())) {
      return false;
    }
    Note note = found.getValue();
    memory.note(
        found.getKey(),
        new Note(note.stage(), note.inUpdate(), graphs.all(), note.given(), note.columns()));
    return true;
  }

  /** Takes a clause that has no diagnostic. */
  void note(Clause clause) {
    if (isSettled(clause)) {
      Clause.Site site = clause.site();
      List<Kind> columns = hasMark(clause.columns()) ? null : clause.columns();
      memory.note(
          text(clause),
          new Note(site.stage(), site.inUpdate(), graphs.all(), unmarked(clause.given()), columns));
    }
  }

  void close() {
    memory.close();
  }

  /** Whether it is whole, and is not spared an error only because of a mistake elsewhere. */
  private boolean isSettled(Clause clause) {
    for (Atom atom : clause.atoms()) {
      if (GraphPredicates.of(atom) == null
          && predicates.usedRightly(atom, clause.site().stage()) == null) {
        return false;
      }
    }
    return !clause.site().damaged();
  }

  /** All notes are of one version, so they share their graphs. */
  private boolean hasSameGraphs(Note note, int last) {
    while (sameGraphs <= last
        && sameGraphs < note.graphs().size()
        && note.graphs().get(sameGraphs).equals(graphs.all().get(sameGraphs))) {
      sameGraphs++;
    }
    return sameGraphs > last;
  }

  /** The head and the body. An {@code or} branch is told from a whole body. */
  private static String text(Clause clause) {
    Clause.Site site = clause.site();
    String body = site.source().text(clause.body().span());
    Rule rule = site.rule();
    if (rule == null) {
      return "?-" + body;
    }
    return clause.body().literals().isEmpty()
        ? body
        : site.source().text(rule.head().span()) + (clause.isBranch() ? " or " : ":-") + body;
  }

  private static List<List<Kind>> unmarked(List<List<Kind>> atoms) {
    return atoms.stream()
        .map(types -> hasMark(types) ? types.stream().map(Kind::unmarked).toList() : types)
        .toList();
  }

  private static boolean hasMark(List<Kind> types) {
    return types.stream().anyMatch(type -> type.mark() != null);
  }
}
