package org.hashdl.lsp;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** What the user can turn off in the editor's settings. All are on unless set to false. */
enum Switch {
  KIND_HINTS("inlayHints", "kinds"),
  RESULT_HINTS("inlayHints", "results"),
  RUN_LENSES("codeLens", "run");

  private final String group;
  private final String key;

  Switch(String group, String key) {
    this.group = group;
    this.key = key;
  }

  /** Those that are off by some layers of settings, of which later ones override earlier ones. */
  static Set<Switch> offIn(List<String> layers) {
    Set<Switch> off = EnumSet.noneOf(Switch.class);
    for (String layer : layers) {
      JsonObject settings = JsonParser.parseString(layer).getAsJsonObject();
      for (Switch each : values()) {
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
