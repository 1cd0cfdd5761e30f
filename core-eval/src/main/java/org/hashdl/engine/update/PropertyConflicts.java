package org.hashdl.engine.update;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.source.Location;

/** Collects the properties that got two values, as one warning for each rule and key. */
final class PropertyConflicts {
  private record Site(Location rule, String key) {}

  private record Example(Fact first, Fact second) {}

  private final Map<Site, Example> examples = new LinkedHashMap<>();
  private final Map<Site, Integer> counts = new HashMap<>();

  void add(String key, Fact first, Fact second) {
    Site site = new Site(second.rule(), key);
    examples.putIfAbsent(site, new Example(first, second));
    counts.merge(site, 1, Integer::sum);
  }

  List<Diagnostic> warnings() {
    List<Diagnostic> warnings = new ArrayList<>();
    examples.forEach(
        (site, example) -> warnings.add(warning(site, example, counts.getOrDefault(site, 1) - 1)));
    return warnings;
  }

  private static Diagnostic warning(Site site, Example example, int others) {
    String message =
        "`%s` of %s is both %s and %s, so it is left undefined%s"
            .formatted(
                site.key(),
                Fact.shown(example.first().subject()),
                Fact.shown(example.first().values().get(2)),
                Fact.shown(example.second().values().get(2)),
                others == 0
                    ? ""
                    : " (and so on "
                        + others
                        + (others == 1 ? " more element)" : " more elements)"));
    Diagnostic warning =
        Diagnostic.of(Code.CONFLICTING_PROPERTY, site.rule(), message)
            .withHelp(
                "narrow the rule so that it gives each element one value, or store the values under different keys");
    return example.first().rule().equals(site.rule())
        ? warning
        : warning.withRelated(example.first().rule(), "the other value comes from here");
  }
}
