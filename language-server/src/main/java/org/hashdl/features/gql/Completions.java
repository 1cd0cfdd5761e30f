package org.hashdl.features.gql;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hashdl.check.gql.Binding;
import org.hashdl.check.gql.GqlAnalysis;
import org.hashdl.check.gql.Mention;
import org.hashdl.check.gql.Typing;
import org.hashdl.features.Completion;
import org.hashdl.features.Markup;
import org.hashdl.features.SchemaCompletions;
import org.hashdl.graph.ElementKind;
import org.hashdl.source.Span;
import org.hashdl.syntax.gql.Cursor;
import org.hashdl.syntax.gql.GqlFunction;
import org.hashdl.syntax.gql.Keywords;
import org.hashdl.syntax.gql.NextKeywords;
import org.jspecify.annotations.Nullable;

/**
 * The proposals at a cursor. A stand-in name is put there and the query is checked again: what that
 * name turns out to be, in which scope, says what may be typed. The grammar gives the keywords.
 */
record Completions(GqlAnalysis analysis, Cursor cursor) {
  private static final String STAND_IN = "__cursor__";
  private static final SchemaCompletions SCHEMA = new SchemaCompletions(Keywords::quoteName);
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

  List<Completion> list() {
    if (analysis.source().text(cursor.word()).startsWith("$")) {
      return parameters();
    }
    Mention mention = meaningOf(STAND_IN);
    List<Completion> all = new ArrayList<>();
    if (mention instanceof Mention.Label label) {
      all.addAll(SCHEMA.labels(label.schema(), label.kind(), cursor.word()));
    } else if (mention instanceof Mention.Key key) {
      all.addAll(keys(key.owner()));
    } else if (mention instanceof Mention.Origin origin) {
      origin.available().forEach(binding -> all.add(variable(binding)));
    } else if (mention instanceof Mention.Function) {
      all.addAll(functions(false));
    } else if (NextKeywords.wantsType(cursor.before())) {
      TYPES.forEach(
          type -> all.add(plain(type, Completion.Kind.KEYWORD, type, "type", Markup.EMPTY)));
    } else {
      if (mention instanceof Mention.Variable variable) {
        all.addAll(inPlaceOf(variable));
      }
      all.addAll(keywords());
    }
    Set<String> seen = new HashSet<>(Set.of(STAND_IN, ""));
    return all.stream().filter(completion -> seen.add(completion.label())).toList();
  }

  private @Nullable Mention meaningOf(String word) {
    int start = cursor.before().length();
    Span span = new Span(start, start + word.length());
    return analysis.mentionsIf(cursor.query(), cursor.with(word)).stream()
        .filter(mention -> mention.name().span().equals(span))
        .findFirst()
        .orElse(null);
  }

  private List<Completion> inPlaceOf(Mention.Variable place) {
    Stream<Binding> inScope = place.scope().all().stream();
    return switch (place.role()) {
      case READ -> Stream.concat(inScope.map(this::variable), functions(true).stream()).toList();
      case LISTED -> inScope.map(this::variable).toList();
      case NODE -> element(inScope, ElementKind.NODE);
      case EDGE -> element(inScope, ElementKind.EDGE);
      case DEFINED -> List.of();
    };
  }

  /** The variables that an element can join on and, in empty brackets, its labels. */
  private List<Completion> element(Stream<Binding> inScope, ElementKind kind) {
    List<Completion> all = new ArrayList<>();
    inScope
        .filter(binding -> binding.type().kind() == kind)
        .forEach(binding -> all.add(variable(binding)));
    boolean labelled = cursor.after().stripLeading().startsWith(":");
    if (!labelled && cursor.word().start() == cursor.word().end()) {
      Cursor afterColon =
          new Cursor(cursor.query(), cursor.word(), cursor.before() + ":", cursor.after());
      for (Completion label : new Completions(analysis, afterColon).list()) {
        if (label.kind() == Completion.Kind.LABEL) {
          all.add(
              plain(
                  label.label(),
                  label.kind(),
                  ":" + label.text(),
                  label.detail(),
                  label.documentation()));
        }
      }
    }
    return all;
  }

  private List<Completion> keys(Typing owner) {
    List<Completion> keys = new ArrayList<>();
    boolean hasEnds =
        owner.kind() == ElementKind.EDGE
            && meaningOf("source") instanceof Mention.Key key
            && key.endOfEdge();
    List<String> ends = hasEnds ? List.of("source", "destination") : List.of();
    ends.forEach(end -> keys.add(plain(end, Completion.Kind.KEY, end, "node", Glossary.end(end))));
    for (Completion key : SCHEMA.keys(owner.shapes(), cursor.word())) {
      String quoted = "`" + key.label() + "`";
      keys.add(
          ends.contains(key.label())
              ? plain(quoted, key.kind(), quoted, key.detail(), key.documentation())
              : key);
    }
    owner
        .fields()
        .forEach(
            (name, type) ->
                keys.add(
                    plain(
                        name,
                        Completion.Kind.KEY,
                        Keywords.quoteName(name),
                        type.describe(),
                        Markup.EMPTY)));
    return keys;
  }

  private Completion variable(Binding binding) {
    String name = binding.name().text();
    return plain(
        name,
        Completion.Kind.VARIABLE,
        Keywords.quoteVariable(name),
        binding.type().describe(),
        Markup.EMPTY);
  }

  private List<Completion> functions(boolean withBrackets) {
    List<Completion> functions = new ArrayList<>();
    for (String name : GqlFunction.allNames()) {
      GqlFunction function = GqlFunction.named(name).orElseThrow();
      functions.add(
          new Completion(
              name,
              Completion.Kind.FUNCTION,
              cursor.word(),
              name,
              withBrackets ? name + "($1)" : null,
              function.signature(),
              Glossary.function(function)));
    }
    return functions;
  }

  private List<Completion> keywords() {
    return NextKeywords.after(cursor.before()).stream()
        .map(
            word ->
                plain(
                    word,
                    Completion.Kind.KEYWORD,
                    word,
                    "",
                    Glossary.keyword(word).orElse(Markup.EMPTY)))
        .toList();
  }

  /** Those that the file uses elsewhere. */
  private List<Completion> parameters() {
    return PARAMETER
        .matcher(analysis.source().text())
        .results()
        .filter(found -> found.start() != cursor.word().start())
        .map(MatchResult::group)
        .distinct()
        .sorted()
        .map(name -> plain(name, Completion.Kind.PARAMETER, name, "parameter", Markup.EMPTY))
        .toList();
  }

  private Completion plain(
      String label, Completion.Kind kind, String text, String detail, Markup documentation) {
    return new Completion(label, kind, cursor.word(), text, null, detail, documentation);
  }
}
