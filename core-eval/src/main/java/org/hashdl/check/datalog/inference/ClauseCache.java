package org.hashdl.check.datalog.inference;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.hashdl.check.datalog.types.GraphPredicates;
import org.hashdl.check.datalog.types.StageSchemas;
import org.hashdl.check.datalog.types.Type;
import org.hashdl.source.Limits;
import org.hashdl.source.Location;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.source.StatementCache;
import org.hashdl.syntax.datalog.ast.Atom;
import org.hashdl.syntax.datalog.ast.Rule;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the bodies that had no diagnostic in the last version of a file. Such a body is not
 * checked again while its text, its stage, the schemas and the types of its atoms stay the same.
 */
public final class ClauseCache {
  /**
   * All that the checks of a body rest on, and what its head derives.
   *
   * @param graphs those of the whole program
   * @param given the types of its atoms' arguments, without their marks
   * @param columns null if one has a mark in another body, which may have moved
   */
  private record Note(
      int stage,
      boolean inUpdate,
      List<StageSchemas.Entry> graphs,
      List<List<Type>> given,
      @Nullable List<NotedType> columns) {}

  /** A type whose mark, if it has one, is given from the start of the body. */
  private record NotedType(Type unmarked, @Nullable Span mark) {
    Type in(ClauseModel clause) {
      int start = clause.body().span().start();
      return mark == null
          ? unmarked
          : unmarked.markedAt(
              clause.site().source().at(new Span(start + mark.start(), start + mark.end())));
    }
  }

  private final StatementCache<Note> cache;
  private final PredicateCatalog predicates;
  private final StageSchemas graphs;
  private final IdentityHashMap<ClauseModel, Map.Entry<String, Note>> recalled =
      new IdentityHashMap<>();

  /** How many of the first graphs are known to be as in the last version. */
  private int sameGraphs;

  ClauseCache(SourceFile main, Limits limits, PredicateCatalog predicates, StageSchemas graphs) {
    this.cache = new StatementCache<>(main, limits, Note.class);
    this.predicates = predicates;
    this.graphs = graphs;
  }

  /** Looks a new clause up, and spares it its inference if its columns are known. */
  void recall(ClauseModel clause) {
    ClauseModel.Site site = clause.site();
    if (!isSettled(clause)) {
      return;
    }
    String text = text(clause);
    Note note = cache.get(text);
    if (note != null
        && note.stage() == site.stage()
        && note.inUpdate() == site.inUpdate()
        && hasSameGraphs(note, site.stage())
        && note.given().equals(unmarked(clause.argumentTypes()))) {
      recalled.put(clause, Map.entry(text, note));
      List<NotedType> columns = note.columns();
      if (columns != null) {
        clause.recallColumns(columns.stream().map(column -> column.in(clause)).toList());
      }
    }
  }

  /**
   * Notes a clause again if it is still clean, and tells whether it is. Ask once all is inferred: a
   * rule of an update rests on the graph that the update builds.
   */
  public boolean renew(ClauseModel clause) {
    Map.Entry<String, Note> found = recalled.get(clause);
    if (found == null || !hasSameGraphs(found.getValue(), clause.site().graph())) {
      return false;
    }
    Note note = found.getValue();
    cache.put(
        found.getKey(),
        new Note(note.stage(), note.inUpdate(), graphs.all(), note.given(), note.columns()));
    return true;
  }

  /** Takes a clause that has no diagnostic. */
  public void note(ClauseModel clause) {
    if (isSettled(clause)) {
      ClauseModel.Site site = clause.site();
      List<NotedType> columns = columnsOf(clause);
      cache.put(
          text(clause),
          new Note(
              site.stage(),
              site.inUpdate(),
              graphs.all(),
              unmarked(clause.argumentTypes()),
              columns));
    }
  }

  private static @Nullable List<NotedType> columnsOf(ClauseModel clause) {
    Span body = clause.body().span();
    List<NotedType> columns = new ArrayList<>();
    for (Type type : clause.columns()) {
      Location mark = type.mark();
      if (mark == null) {
        columns.add(new NotedType(type, null));
      } else if (mark.file().equals(clause.site().source())
          && body.start() <= mark.span().start()
          && mark.span().end() <= body.end()) {
        columns.add(
            new NotedType(
                type.unmarked(),
                new Span(mark.span().start() - body.start(), mark.span().end() - body.start())));
      } else {
        return null;
      }
    }
    return columns;
  }

  public void close() {
    cache.commit();
  }

  /** Whether it is whole, and is not spared an error only because of a mistake elsewhere. */
  private boolean isSettled(ClauseModel clause) {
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
  private static String text(ClauseModel clause) {
    ClauseModel.Site site = clause.site();
    String body = site.source().text(clause.body().span());
    Rule rule = site.rule();
    if (rule == null) {
      return "?-" + body;
    }
    return clause.body().literals().isEmpty()
        ? body
        : site.source().text(rule.head().span()) + (clause.isBranch() ? " or " : ":-") + body;
  }

  private static List<List<Type>> unmarked(List<List<Type>> atoms) {
    return atoms.stream()
        .map(types -> hasMark(types) ? types.stream().map(Type::unmarked).toList() : types)
        .toList();
  }

  private static boolean hasMark(List<Type> types) {
    return types.stream().anyMatch(type -> type.mark() != null);
  }
}
