package org.hashdl.lsp;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The same few programs in each language. They have two lines, and the first names the graph. */
enum LanguageSamples {
  DATALOG(
      "hashdl",
      "main.hashdl",
      "input \"%s\".\n",
      "?- (_x:%s), n = _x.name.",
      "?- n = 9223372036854775807 + 1.",
      "?- trail (x) ((_)[e](_))+ (y), length(e) %s 1000.",
      "?- n = %s."),
  GQL(
      "isogql",
      "main.gql",
      "USE \"%s\"\n",
      "MATCH (x:%s) RETURN x.name AS n",
      "RETURN 9223372036854775807 + 1 AS n",
      "MATCH TRAIL (x)-[e]->+(y) FILTER size(e) * 1 %s 1000 RETURN x, e, y",
      "RETURN %s AS n");

  final String id;
  private final String fileName;
  private final String graph;
  private final String names;
  private final String overflow;
  private final String trails;
  private final String value;

  LanguageSamples(
      String id,
      String fileName,
      String graph,
      String names,
      String overflow,
      String trails,
      String value) {
    this.id = id;
    this.fileName = fileName;
    this.graph = graph;
    this.names = names;
    this.overflow = overflow;
    this.trails = trails;
    this.value = value;
  }

  /** Writes the programs' graphs into a folder, and opens a buffer there that is not on disk. */
  Buffer open(Connection server, Path folder, String text) throws IOException {
    writePeople(folder, "Ann", "Bob");
    Files.writeString(
        folder.resolve("dense.csv"),
        IntStream.range(0, 49)
            .mapToObj(i -> "\nn" + i / 7 + ",n" + i % 7)
            .collect(Collectors.joining("", "source,target", "")));
    server.forgetMessages();
    return new Buffer(server, folder.resolve(fileName).toUri().toString(), id, text);
  }

  static void writePeople(Path folder, String... people) throws IOException {
    Files.writeString(
        folder.resolve("people.csv"),
        IntStream.range(0, people.length)
            .mapToObj(i -> "\np" + i + ",Person," + people[i])
            .collect(Collectors.joining("", "id,label,name", "")));
  }

  String on(String file) {
    return graph.replace("%s", file);
  }

  /** The names of the nodes with a label. */
  String namesOf(String label) {
    return on("people.csv") + names.replace("%s", label);
  }

  String overflow() {
    return on("people.csv") + overflow;
  }

  /** Runs for ages, and gives no row. */
  String endless() {
    return on("dense.csv") + trails.replace("%s", ">");
  }

  /** Gives more rows than any memory holds. */
  String boundless() {
    return on("dense.csv") + trails.replace("%s", "<");
  }

  /** One line that reads no graph. */
  String value(String expression) {
    return value.replace("%s", expression);
  }
}
