package org.hashdl.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.hashdl.api.LoadProgress;
import org.junit.jupiter.api.Test;

class LoadProgressLineTest {
  @Test
  void showsOnlySlowLoadsAndWipesItsLine() {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    List<LoadProgress> loads = new ArrayList<>(List.of(new LoadProgress(1, "g.csv", 3, 10)));
    LoadProgressLine meter =
        new LoadProgressLine(
            () -> loads,
            new Terminal(
                InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, true));
    meter.run();
    assertThat(err.size()).isZero();
    loads.set(0, new LoadProgress(1, "g.csv", 40, 2000));
    meter.run();
    meter.end();
    meter.run();
    assertThat(err.toString(UTF_8)).isEqualTo("\rloading g.csv: 40%\r\r" + " ".repeat(18) + "\r");
  }
}
