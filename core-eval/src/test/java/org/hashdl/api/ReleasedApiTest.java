package org.hashdl.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * The library's released signatures, which {@code released-api.txt} lists, must all still be there.
 * With {@code -Dhashdl.recordApi=true} it writes today's signatures of the listed types there.
 */
class ReleasedApiTest {
  private static final Path LIST =
      Programs.ROOT.resolve("core-eval/src/test/resources/released-api.txt");

  private static final Set<String> OF_EVERY_OBJECT = Set.of("equals", "hashCode", "toString");

  @Test
  void releasedSignaturesStay() throws IOException, ClassNotFoundException {
    Map<String, Set<String>> released = read();
    StringBuilder today = new StringBuilder();
    for (Map.Entry<String, Set<String>> entry : released.entrySet()) {
      Set<String> signatures = signatures(Class.forName(entry.getKey()));
      assertThat(signatures).as(entry.getKey()).containsAll(entry.getValue());
      today.append(entry.getKey()).append('\n');
      signatures.forEach(signature -> today.append("  ").append(signature).append('\n'));
    }
    if (Boolean.getBoolean("hashdl.recordApi")) {
      Files.writeString(LIST, today);
    }
  }

  private static Map<String, Set<String>> read() throws IOException {
    Map<String, Set<String>> types = new LinkedHashMap<>();
    Set<String> members = new TreeSet<>();
    for (String line : Files.readAllLines(LIST)) {
      if (line.startsWith(" ")) {
        members.add(line.strip());
      } else {
        members = new TreeSet<>();
        types.put(line, members);
      }
    }
    return types;
  }

  private static Set<String> signatures(Class<?> type) {
    Set<String> all = new TreeSet<>(Set.of(type.toGenericString()));
    Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .forEach(parent -> all.add("is a " + parent.getTypeName()));
    Stream.of(type.getConstructors()).forEach(member -> all.add(member.toGenericString()));
    Stream.of(type.getFields()).forEach(member -> all.add(member.toGenericString()));
    Set<String> required = new TreeSet<>();
    for (Method method : type.getMethods()) {
      if (method.getDeclaringClass() == type
          && !method.isSynthetic()
          && !OF_EVERY_OBJECT.contains(method.getName())) {
        all.add(method.toGenericString());
      }
      if (Modifier.isAbstract(method.getModifiers()) && !type.isSealed()) {
        required.add(method.getName());
      }
    }
    if (!required.isEmpty()) {
      // One more of these would break the code that implements the type.
      all.add("must implement " + required);
    }
    return all.stream()
        .map(
            text ->
                text.replace(type.getName() + ".", "")
                    .replaceAll("\\bjava\\.(lang|util)\\.(?=[A-Z])", ""))
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
