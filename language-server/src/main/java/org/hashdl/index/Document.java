package org.hashdl.index;

import org.hashdl.api.Language;
import org.hashdl.source.SourceFile;

/**
 * One version of a text in the editor.
 *
 * @param key the same for all spellings of its URI
 * @param uri as the client spells it
 */
public record Document(String key, String uri, int version, Language language, SourceFile source) {
  public Document edited(int newVersion, String text) {
    return new Document(key, uri, newVersion, language, source.edited(text));
  }
}
