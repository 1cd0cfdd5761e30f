package org.hashdl.features.gql;

import java.util.List;
import java.util.Optional;
import org.hashdl.check.gql.GqlAnalysis;
import org.hashdl.features.Completion;
import org.hashdl.features.Hover;
import org.hashdl.features.LanguageFeatures;
import org.hashdl.syntax.gql.Cursor;

/** Completion and hover for one analysed GQL document. */
public final class GqlFeatures implements LanguageFeatures {
  private final GqlAnalysis analysis;

  public GqlFeatures(GqlAnalysis analysis) {
    this.analysis = analysis;
  }

  @Override
  public List<Completion> complete(int offset) {
    return Cursor.at(analysis.syntax(), offset)
        .map(cursor -> new Completions(analysis, cursor).list())
        .orElse(List.of());
  }

  @Override
  public Optional<Hover> hover(int offset) {
    return new Hovers(analysis).at(offset);
  }
}
