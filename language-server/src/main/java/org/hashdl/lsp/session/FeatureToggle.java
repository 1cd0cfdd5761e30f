package org.hashdl.lsp.session;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** What the user can turn off in the editor's settings. All are on unless set to false. */
public enum FeatureToggle {
  KIND_HINTS("inlayHints", "kinds"),
  RESULT_HINTS("inlayHints", "results"),
  RUN_LENSES("codeLens", "run");

  private final String group;
  private final String key;

  FeatureToggle(String group, String key) {
    this.group = group;
    this.key = key;
  }

  /** Those that are off by some layers of settings, of which later ones override earlier ones. */
  public static Set<FeatureToggle> disabledIn(List<String> layers) {
    Set<FeatureToggle> off = EnumSet.noneOf(FeatureToggle.class);
    for (String layer : layers) {
      JsonObject settings = JsonParser.parseString(layer).getAsJsonObject();
      for (FeatureToggle each : values()) {
        if (settings.get(each.group) instanceof JsonObject group
            && group.get(each.key) instanceof JsonPrimitive value
            && value.isBoolean()) {
          if (value.getAsBoolean()) {
            off.remove(each);
          } else {
            off.add(each);
          }
        }
      }
    }
    return off;
  }
}
