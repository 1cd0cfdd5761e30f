package org.hashdl.formats;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.hashdl.formats.Mapping.Role;

/** Finds the columns that hold ids, ends and labels by their usual names. */
final class ColumnRoles {
  private record Ends(String source, String target) {}

  private static final List<Ends> ENDS =
      List.of(
          new Ends("source", "target"),
          new Ends("source", "destination"),
          new Ends("source", "dest"),
          new Ends("src", "dst"),
          new Ends("src", "dest"),
          new Ends("src", "tgt"),
          new Ends("src", "trg"),
          new Ends("src", "target"),
          new Ends("from", "to"),
          new Ends("sender", "receiver"),
          new Ends("sender", "recipient"),
          new Ends("payer", "payee"),
          new Ends("origin", "destination"),
          new Ends("origin", "dest"),
          new Ends("startid", "endid"),
          new Ends("startnode", "endnode"),
          new Ends("node1", "node2"));

  /** What may follow both names of a pair. Not just anything: fromDate and toDate are no ends. */
  private static final List<String> SUFFIXES =
      List.of(
          "",
          "id",
          "node",
          "nodeid",
          "vertex",
          "account",
          "accountid",
          "address",
          "user",
          "userid");

  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");
  private static final Pattern KEY_NAME = Pattern.compile(".+(?:[a-z]Id|[a-z]ID|[_ .:](?i:id))");

  /** For a role that the mapping says no column has. */
  private static final int NONE = -1;

  private ColumnRoles() {}

  /** The index of each role's column, as far as the mapping or the names tell. */
  static Map<Role, Integer> find(List<String> names, Mapping mapping) {
    Map<Role, Integer> roles = new EnumMap<>(Role.class);
    List<String> free = new ArrayList<>(names.stream().map(ColumnRoles::plain).toList());
    for (Role role : Role.values()) {
      String named = mapping.roles().get(role);
      if (named != null && named.isEmpty()) {
        roles.put(role, NONE);
      } else if (named != null) {
        claim(roles, role, indexOf(names, named), free);
      }
    }
    for (String suffix : SUFFIXES) {
      for (Ends ends : ENDS) {
        int source = roles.getOrDefault(Role.SOURCE, free.indexOf(ends.source() + suffix));
        int target = roles.getOrDefault(Role.TARGET, free.indexOf(ends.target() + suffix));
        if (source >= 0 && target >= 0) {
          claim(roles, Role.SOURCE, source, free);
          claim(roles, Role.TARGET, target, free);
        }
      }
    }
    boolean edges = roles.getOrDefault(Role.SOURCE, NONE) != NONE;
    claim(roles, Role.ID, free.indexOf("id"), free);
    claim(roles, Role.ID, free.indexOf(edges ? "edgeid" : "nodeid"), free);
    List<String> keys = names.stream().filter(KEY_NAME.asMatchPredicate()).toList();
    if (!edges && keys.size() == 1 && names.indexOf(keys.get(0)) == 0) {
      claim(roles, Role.ID, 0, free);
    }
    claim(roles, Role.LABEL, free.indexOf("label"), free);
    claim(roles, Role.LABEL, free.indexOf("labels"), free);
    claim(roles, Role.LABEL, names.indexOf(":TYPE"), free);
    roles.values().removeIf(column -> column == NONE);
    return roles;
  }

  /** Whether these roles make a table a list of edges or of nodes. */
  static boolean suffice(Map<Role, Integer> roles) {
    boolean source = roles.containsKey(Role.SOURCE);
    return source == roles.containsKey(Role.TARGET) && (source || roles.containsKey(Role.ID));
  }

  /** The column of that name, or else the one that differs only in case and punctuation; or -1. */
  static int indexOf(List<String> names, String name) {
    int exact = names.indexOf(name);
    return exact >= 0
        ? exact
        : names.stream().map(ColumnRoles::plain).toList().indexOf(plain(name));
  }

  private static void claim(Map<Role, Integer> roles, Role role, int column, List<String> free) {
    if (column >= 0 && roles.putIfAbsent(role, column) == null) {
      free.set(column, "");
    }
  }

  private static String plain(String name) {
    return PUNCTUATION.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
  }
}
