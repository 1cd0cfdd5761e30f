package org.hashdl.formats.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import org.hashdl.diagnostic.Code;
import org.hashdl.diagnostic.Diagnostic;
import org.hashdl.engine.Outcome;
import org.hashdl.engine.QueryResult;
import org.hashdl.source.Location;
import org.hashdl.source.SourceFile;
import org.hashdl.source.Span;
import org.hashdl.value.Element;
import org.hashdl.value.Temporals;
import org.hashdl.value.Value;
import org.junit.jupiter.api.Test;

class ReportTest {
  private static final SourceFile SOURCE =
      new SourceFile("my, dir/a.hashdl", null, "// 🏦\n\tA(z) :- B(z), /*🏦*/ C(z).\n");
  private static final Diagnostic JOIN =
      Diagnostic.of(Code.LIST_JOIN, at("C(", 2), "100% a list")
          .withLabel("joined here")
          .withRelated(at("B(", 2), "a list")
          .withHelp("use `last(z)`");
  private static final QueryResult RESULT =
      new QueryResult(
          at("A(", 0),
          List.of("x", "text", "n"),
          List.of(
              List.of(new Element("a1", 0), Value.of("=1+1,\n\033[2J"), Value.of(-5)),
              List.of(new Element("漢", 1), Value.of(""), Value.NULL)),
          2,
          true);

  @Test
  void aTableAlignsAndKeepsControlCharactersOffTheTerminal() throws IOException {
    assertThat(print(ResultFormat.TABLE))
        .isEqualTo(
            """
            x   text                 n
            --  ----------------  ----
            a1  =1+1,\\n\\u001b[2J    -5
            漢                    null
            (truncated to the first 2 rows)
            """);
  }

  @Test
  void csvQuotesAndNeverMakesAFormula() throws IOException {
    assertThat(print(ResultFormat.CSV)).isEqualTo("x,text,n\na1,\"'=1+1,\n\033[2J\",-5\n漢,\"\",\n");
  }

  @Test
  void csvDisarmsHeadersIdsDurationsAndPaddedText() throws IOException {
    List<Value> row =
        List.of(
            new Element("@a", 0),
            Value.of(" =1"),
            Value.of("＝1"),
            Temporals.parseDuration("-P1D"),
            Value.of(-1.5),
            Value.of("a=b"));
    QueryResult result =
        new QueryResult(
            at("A(", 0), List.of("-x", "+y", "c", "d", "e", "f"), List.of(row), 1, false);
    StringWriter out = new StringWriter();
    CsvReport.write(List.of(result), out);
    assertThat(out).hasToString("'-x,'+y,c,d,e,f\n'@a,' =1,'＝1,'-P1D,-1.5,a=b\n");
  }

  @Test
  void jsonLinesHaveAnObjectForEachRow() throws IOException {
    assertThat(print(ResultFormat.JSONL).lines())
        .hasSize(2)
        .endsWith("{\"x\":{\"id\":\"漢\"},\"text\":\"\",\"n\":null}");
  }

  @Test
  void jsonCountsColumnsInUtf16UnitsFromOne() throws IOException {
    JsonObject json = JsonParser.parseString(print(ResultFormat.JSON)).getAsJsonObject();
    assertThat(json.getAsJsonArray("results").get(0).toString())
        .startsWith(
            "{\"line\":2,\"columns\":[\"x\",\"text\",\"n\"],\"truncated\":true,\"rows\":[[{\"id\":\"a1\"},");
    assertThat(json.getAsJsonArray("diagnostics").get(0).toString())
        .contains("\"start\":{\"line\":2,\"column\":25},\"end\":{\"line\":2,\"column\":26}");
  }

  @Test
  void anExcerptUnderlinesPastTabsAndWideCharacters() throws IOException {
    assertThat(print(DiagnosticFormat.TEXT))
        .isEqualTo(
            """
            error[list-join]: 100% a list
             --> my, dir/a.hashdl:2:25
              |
            2 |     A(z) :- B(z), /*🏦*/ C(z).
              |               -            ^ joined here
              |               a list
              = help: use `last(z)`
            """);
  }

  @Test
  void aGithubAnnotationEscapesWhatWouldEndIt() throws IOException {
    assertThat(print(DiagnosticFormat.GITHUB))
        .isEqualTo(
            "::error file=my%2C dir/a.hashdl,line=2,endLine=2,col=25,endColumn=26,title=list-join::100%25 a list%0Ahelp: use `last(z)`\n");
  }

  @Test
  void sarifHasRulesAndEncodedPaths() throws IOException {
    assertThat(JsonParser.parseString(print(DiagnosticFormat.SARIF)).toString())
        .contains(
            "\"version\":\"2.1.0\"",
            "\"rules\":[{\"id\":\"list-join\"",
            "\"ruleId\":\"list-join\",\"level\":\"error\"",
            "\"uri\":\"my%2C%20dir/a.hashdl\"",
            "\"startLine\":2,\"startColumn\":25");
  }

  private static Location at(String text, int shift) {
    int start = SOURCE.text().indexOf(text) + shift;
    return SOURCE.at(new Span(start, start + 1));
  }

  private static String print(ResultFormat format) throws IOException {
    StringWriter out = new StringWriter();
    format.write(new Outcome(List.of(RESULT), List.of(JOIN), null), out);
    return out.toString();
  }

  private static String print(DiagnosticFormat format) throws IOException {
    StringWriter out = new StringWriter();
    format.write(List.of(JOIN), false, out);
    return out.toString();
  }
}
