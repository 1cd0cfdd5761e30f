package org.hashdl.features.datalog;

import java.util.List;
import java.util.Optional;
import org.hashdl.check.datalog.DatalogAnalysis;
import org.hashdl.features.Completion;
import org.hashdl.features.Hover;
import org.hashdl.features.LanguageFeatures;
import org.hashdl.syntax.datalog.Place;

/** Completion and hover for one analysed #Datalog document. */
public final class DatalogFeatures implements LanguageFeatures {
  private final DatalogAnalysis analysis;

  public DatalogFeatures(DatalogAnalysis analysis) {
    this.analysis = analysis;
  }

  @Override
  public List<Completion> complete(int offset) {
    Place place = Place.at(analysis.source(), offset);
    return new Completions(analysis, place, new Surroundings(analysis, place.statement(), offset))
        .list();
  }

  @Override
  public Optional<Hover> hover(int offset) {
    return new Hovers(analysis, offset).find();
  }
}
