package org.hashdl.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs a copy of the launcher in a checkout whose Maven only copies the packaged jar. */
@DisabledOnOs(OS.WINDOWS)
class LauncherIT {
  private static final Path ROOT =
      Path.of(System.getProperty("hashdl.root", "..")).toAbsolutePath();

  @TempDir static Path home;
  private static Path checkout;

  private record Done(int status, String out, String err) {}

  @BeforeAll
  static void makeCheckout() throws IOException {
    checkout = home.resolve("my checkout");
    Files.createDirectories(checkout.resolve("core-eval/src/main"));
    Files.createSymbolicLink(
        Files.createDirectory(home.resolve("bin")).resolve("hashdl"),
        Path.of("../my checkout/hashdl"));
    Files.copy(
        ROOT.resolve("hashdl"), checkout.resolve("hashdl"), StandardCopyOption.COPY_ATTRIBUTES);
    script(
        "bin/mvn", "echo building; echo >>../builds; sleep 1; cp \"$JAR\" language-server/target/");
  }

  @Test
  void buildsOnceForTwoStartsAndAgainOnlyAfterAChange() throws Exception {
    Files.deleteIfExists(checkout.resolve("language-server/target/hashdl.jar"));
    Files.writeString(home.resolve("builds"), "");
    Done both = shell("hashdl --version & hashdl --version; wait; hashdl --version");
    assertThat(both.out().lines()).hasSize(3).allMatch(line -> line.matches("hashdl \\d.*"));
    assertThat(both.err()).contains("building");
    assertThat(home.resolve("builds")).hasSize(1);

    Files.setLastModifiedTime(
        checkout.resolve("language-server/target/hashdl.jar"), FileTime.fromMillis(0));
    Done afterACrash =
        shell("(cd my*/*/target && sh -c 'ln -s $$ launcher.lock'); hashdl --version");
    assertThat(afterACrash.status()).isZero();
    assertThat(home.resolve("builds")).hasSize(2);
  }

  @Test
  void saysSoIfJavaIsMissingOrOld() throws Exception {
    assertThat(shell("JAVA_HOME=nowhere hashdl lsp").err())
        .contains("JAVA_HOME is nowhere", "Java 17");
    script("old/bin/java", "echo 'openjdk version \"11.0.2\" 2019-01-15' >&2");
    Done old = shell("JAVA_HOME=old hashdl lsp");
    assertThat(old.err()).contains("Java 11.0.2, which is too old");
    assertThat(old.out()).isEmpty();
    assertThat(old.status()).isOne();
  }

  @Test
  void argumentsAndOutputAreUtf8InAnyLocale() throws Exception {
    assertThat(
            shell(
                    "echo '?- x = $p.' >é.hashdl; LC_ALL=C hashdl run é.hashdl --param p=🏦é --format csv")
                .out())
        .isEqualTo("x\n🏦é\n");
  }

  @Test
  void anArchiveThatDoesNotFitLeavesStandardOutputClean() throws Exception {
    Done done =
        shell(
            "hashdl --version >/dev/null; touch -t 200001010000 my*/*/target/hashdl.jar; touch -t 199901010000 my*/core-eval/src/main; hashdl --version");
    assertThat(done.out()).matches("hashdl \\S+\n");
  }

  @Test
  void aClosedPipeEndsItQuietly() throws Exception {
    String program =
        "D(1). D(2). D(3). D(4). D(5). D(6). D(7). ?- D(a), D(b), D(c), D(d), D(e), D(f).";
    Done done =
        shell(
            "hashdl --version >/dev/null 2>&1; echo '"
                + program
                + "' | hashdl run - --format csv | head -n 1");
    assertThat(done).isEqualTo(new Done(0, "a,b,c,d,e,f\n", ""));
  }

  private static void script(String name, String body) throws IOException {
    Path file = home.resolve(name);
    Files.createDirectories(file.getParent());
    assertThat(Files.writeString(file, "#!/bin/sh\n" + body + "\n").toFile().setExecutable(true))
        .isTrue();
  }

  private static Done shell(String commands) throws IOException, InterruptedException {
    script("commands", commands);
    ProcessBuilder shell =
        new ProcessBuilder("sh", "commands")
            .directory(home.toFile())
            .redirectError(home.resolve("err").toFile());
    shell
        .environment()
        .merge("PATH", home.resolve("bin").toString(), (old, bin) -> bin + ":" + old);
    shell.environment().put("JAVA_HOME", System.getProperty("java.home"));
    shell.environment().put("JAR", ROOT.resolve("language-server/target/hashdl.jar").toString());
    Process process = shell.start();
    process.getOutputStream().close();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    return new Done(process.waitFor(), out, Files.readString(home.resolve("err")));
  }
}
