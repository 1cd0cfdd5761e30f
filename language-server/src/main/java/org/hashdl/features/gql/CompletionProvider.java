package org.hashdl.features.gql;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hashdl.check.gql.GqlAnalysis;
import org.hashdl.check.gql.inference.Binding;
import org.hashdl.check.gql.inference.NameRef;
import org.hashdl.check.gql.inference.Type;
import org.hashdl.features.Completion;
import org.hashdl.features.CompletionBuilder;
import org.hashdl.features.Markup;
import org.hashdl.graph.ElementKind;
import org.hashdl.source.Span;
import org.hashdl.syntax.gql.ast.GqlFunction;
import org.hashdl.syntax.gql.completion.CompletionContext;
import org.hashdl.syntax.gql.completion.NextKeywords;
import org.hashdl.syntax.gql.lex.Quoting;
import org.jspecify.annotations.Nullable;

/**
 * The completions at a cursor. It inserts a placeholder name there and checks the query again; the
 * role and scope that the placeholder gets decide which names to offer. The grammar gives the
 * keywords.
 */
record CompletionProvider(GqlAnalysis analysis, CompletionContext cursor, CompletionBuilder found) {
  private static final String STAND_IN = "__cursor__";

  private static final Pattern PARAMETER = Pattern.compile("(?<!\\$)\\$[\\p{L}\\p{N}_]+");
  private static final List<String> TYPES =
      List.of(
          "BOOL",
          "INT",
          "FLOAT",
          "DECIMAL",
          "STRING",
          "BYTES",
          "DATE",
          "LOCAL DATETIME",
          "ZONED DATETIME",
          "LOCAL TIME",
          "ZONED TIME",
          "DURATION",
          "LIST",
          "RECORD",
          "PATH",
          "NODE",
          "EDGE",
          "ANY");

  static List<Completion> at(GqlAnalysis analysis, int offset) {
    return CompletionContext.at(analysis.syntax(), offset)
        .map(at -> at(analysis, at))
        .orElse(List.of());
  }

  private static List<Completion> at(GqlAnalysis analysis, CompletionContext cursor) {
    CompletionBuilder found = new CompletionBuilder(cursor.word());
    new CompletionProvider(analysis, cursor, found).collect();
    Set<String> seen = new HashSet<>(Set.of(STAND_IN, ""));
    return found.build().stream().filter(completion -> seen.add(completion.label())).toList();
  }

  private void collect() {
    if (analysis.source().text(cursor.word()).startsWith("$")) {
      parameters();
      return;
    }
    NameRef mention = meaningOf(STAND_IN);
    if (mention instanceof NameRef.Label label) {
      found.labels(label.schema(), label.kind(), Quoting::quoteName);
    } else if (mention instanceof NameRef.Key key) {
      keys(key.owner());
    } else if (mention instanceof NameRef.Origin origin) {
      origin.available().forEach(this::variable);
    } else if (mention instanceof NameRef.Function) {
      functions(false);
    } else if (NextKeywords.wantsType(cursor.before())) {
      TYPES.forEach(type -> found.add(type, Completion.Kind.KEYWORD, type, "type", Markup.EMPTY));
    } else {
      if (mention instanceof NameRef.Variable variable) {
        inPlaceOf(variable);
      }
      for (String word : NextKeywords.after(cursor.before())) {
        Markup meaning = Glossary.keyword(word).orElse(Markup.EMPTY);
        found.add(word, Completion.Kind.KEYWORD, word, "", meaning);
      }
    }
  }

  private @Nullable NameRef meaningOf(String word) {
    int start = cursor.before().length();
    Span span = new Span(start, start + word.length());
    return analysis.namesIf(cursor.query(), cursor.with(word)).stream()
        .filter(mention -> mention.name().span().equals(span))
        .findFirst()
        .orElse(null);
  }

  private void inPlaceOf(NameRef.Variable place) {
    Stream<Binding> inScope = place.scope().all().stream();
    switch (place.role()) {
      case READ -> {
        inScope.forEach(this::variable);
        functions(true);
      }
      case LISTED -> inScope.forEach(this::variable);
      case NODE -> element(inScope, ElementKind.NODE);
      case EDGE -> element(inScope, ElementKind.EDGE);
      case DEFINED -> {}
    }
  }

  /** The variables that an element can join on and, in empty brackets, its labels. */
  private void element(Stream<Binding> inScope, ElementKind kind) {
    inScope.filter(binding -> binding.type().kind() == kind).forEach(this::variable);
    boolean labelled = cursor.after().stripLeading().startsWith(":");
    if (!labelled && cursor.word().start() == cursor.word().end()) {
      CompletionContext afterColon =
          new CompletionContext(
              cursor.query(), cursor.word(), cursor.before() + ":", cursor.after());
      for (Completion item : at(analysis, afterColon)) {
        if (item.kind() == Completion.Kind.LABEL) {
          String text = ":" + item.text();
          found.add(item.label(), item.kind(), text, item.detail(), item.documentation());
        }
      }
    }
  }

  private void keys(Type owner) {
    boolean hasEnds =
        owner.kind() == ElementKind.EDGE
            && meaningOf("source") instanceof NameRef.Key key
            && key.endOfEdge();
    List<String> ends = hasEnds ? List.of("source", "destination") : List.of();
    ends.forEach(end -> found.add(end, Completion.Kind.KEY, end, "node", Glossary.end(end)));
    CompletionBuilder keys = new CompletionBuilder(cursor.word());
    keys.keys(owner.shapes(), Quoting::quoteName);
    for (Completion key : keys.build()) {
      boolean hidden = ends.contains(key.label());
      String label = hidden ? "`" + key.label() + "`" : key.label();
      found.add(label, key.kind(), hidden ? label : key.text(), key.detail(), key.documentation());
    }
    owner.fields().forEach(this::field);
  }

  private void field(String name, Type type) {
    found.add(name, Completion.Kind.KEY, Quoting.quoteName(name), type.describe(), Markup.EMPTY);
  }

  private void variable(Binding binding) {
    String name = binding.name().text();
    found.variable(name, Quoting.quoteVariable(name), binding.type().describe());
  }

  private void functions(boolean withBrackets) {
    for (String name : GqlFunction.allNames()) {
      GqlFunction function = GqlFunction.named(name).orElseThrow();
      String snippet = withBrackets ? name + "($1)" : null;
      String detail = function.signature();
      found.snippet(
          name, Completion.Kind.FUNCTION, snippet, detail, () -> Glossary.function(function));
    }
  }

  /** Those that the file uses elsewhere. */
  private void parameters() {
    PARAMETER
        .matcher(analysis.source().text())
        .results()
        .filter(use -> use.start() != cursor.word().start())
        .map(MatchResult::group)
        .sorted()
        .forEach(found::parameter);
  }
}
