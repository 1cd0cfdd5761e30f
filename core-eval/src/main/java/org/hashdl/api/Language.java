package org.hashdl.api;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.hashdl.check.Analysis;
import org.hashdl.check.Inputs;
import org.hashdl.check.datalog.DatalogAnalysis;
import org.hashdl.check.gql.GqlAnalysis;
import org.hashdl.lower.Selection;
import org.hashdl.lower.datalog.DatalogLowering;
import org.hashdl.lower.gql.GqlLowering;
import org.hashdl.plan.Plan;
import org.hashdl.source.SourceFile;
import org.hashdl.value.Value;
import org.jspecify.annotations.Nullable;

/** The two languages, and the front end of each. */
public enum Language {
  DATALOG,
  GQL;

  /** Comments, and then the first word; a predicate called like a keyword has its bracket next. */
  private static final Pattern GQL_OPENING =
      Pattern.compile(
          "(?:\\s++|//[^\\r\\n]*+|/\\*.*?\\*/)*+(?:--|[{(]|(?:USE|MATCH|OPTIONAL|RETURN|LET|FOR|FILTER|CALL|INSERT|CREATE|SELECT|FINISH|SESSION|START|DROP)\\b)",
          Pattern.CASE_INSENSITIVE | Pattern.DOTALL);

  private static final Pattern RULE_OR_QUERY = Pattern.compile("\\)\\s*+(?::-|←)|(?m:^)\\s*+\\?-");

  /** The language that a file's name stands for, or null. */
  public static @Nullable Language byExtension(Path file) {
    return byExtension(String.valueOf(file.getFileName()));
  }

  public static @Nullable Language byExtension(String fileName) {
    String name = fileName.toLowerCase(Locale.ROOT);
    if (name.endsWith(".hashdl")) {
      return DATALOG;
    }
    return name.endsWith(".gql") || name.endsWith(".isogql") ? GQL : null;
  }

  /** The language of a source: by its name, or else by how its text begins. */
  public static Language of(SourceFile source) {
    Language named = byExtension(source.name());
    if (named != null) {
      return named;
    }
    String text = source.text();
    return GQL_OPENING.matcher(text).lookingAt() && !RULE_OR_QUERY.matcher(text).find()
        ? GQL
        : DATALOG;
  }

  Analysis analyse(SourceFile source, Inputs inputs) {
    return switch (this) {
      case DATALOG -> DatalogAnalysis.of(source, inputs);
      case GQL -> GqlAnalysis.of(source, inputs);
    };
  }

  Plan lower(
      Analysis analysis, Selection selection, boolean wantsGraph, Map<String, Value> parameters) {
    return switch (this) {
      case DATALOG -> DatalogLowering.lower((DatalogAnalysis) analysis, selection, wantsGraph);
      case GQL -> GqlLowering.lower((GqlAnalysis) analysis, selection, parameters);
    };
  }
}
