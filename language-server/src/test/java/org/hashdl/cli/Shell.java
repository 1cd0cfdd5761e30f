package org.hashdl.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs bash commands in a folder. {@code hashdl} is the packaged jar with a heap of 512 MB. */
record Shell(Path folder) {
  static final Path ROOT =
      Path.of(System.getProperty("hashdl.root", "..")).toAbsolutePath().normalize();

  record Done(int status, String out, String err) {}

  Done run(String commands) throws IOException, InterruptedException {
    Path err = Files.createTempFile("hashdl-", ".err");
    String hashdl =
        "java=(java -Xmx512m -XX:TieredStopAtLevel=1 -XX:-UsePerfData -jar \"$TARGET/hashdl.jar\")\n";
    ProcessBuilder bash =
        new ProcessBuilder(
                "bash", "-c", hashdl + "hashdl() { \"${java[@]}\" \"$@\"; }\n" + commands)
            .directory(folder.toFile())
            .redirectError(err.toFile());
    String home = System.getProperty("java.home");
    bash.environment().merge("PATH", home + "/bin", (old, bin) -> bin + File.pathSeparator + old);
    bash.environment().put("JAVA_HOME", home);
    bash.environment().put("TARGET", ROOT.resolve("language-server/target").toString());
    try {
      Process process = bash.start();
      process.getOutputStream().close();
      String out = new String(process.getInputStream().readAllBytes(), UTF_8);
      return new Done(process.waitFor(), out, Files.readString(err));
    } finally {
      Files.delete(err);
    }
  }
}
