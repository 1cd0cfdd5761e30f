package org.hashdl.lsp.commands;

import com.google.gson.JsonParser;
import com.google.gson.TypeAdapter;
import com.google.gson.annotations.JsonAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import org.hashdl.engine.Outcome;
import org.hashdl.formats.report.ResultFormat;

/**
 * JSON that goes into a message as it is, so that it is the very text that the command line prints.
 */
@JsonAdapter(RawJson.Adapter.class)
record RawJson(String text) {
  static RawJson of(Outcome outcome) {
    StringWriter json = new StringWriter();
    try {
      ResultFormat.JSON.write(outcome, json);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return new RawJson(json.toString());
  }

  static final class Adapter extends TypeAdapter<RawJson> {
    @Override
    public void write(JsonWriter out, RawJson json) throws IOException {
      out.jsonValue(json.text());
    }

    @Override
    public RawJson read(JsonReader in) {
      return new RawJson(JsonParser.parseReader(in).toString());
    }
  }
}
