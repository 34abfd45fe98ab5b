package org.megasim.internal.front.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A project as Wokwi's own tools take it: wokwi-cli, its GitHub Action, and the editor. */
class WokwiProjectTest {
  private static final String KEYS =
      "gdbServerPort = 0\nrfc2217ServerPort = 0\nvcdFile = 'logic.vcd'\n";
  private static final String STATE_REQUEST = "{\"serialSeen\": [0, 0, 0, 0], \"findingsSeen\": 0}";

  @TempDir Path folder;

  @BeforeEach
  void writeProject() throws IOException {
    write(
        "diagram.json",
        """
        {"parts": [{"type": "wokwi-arduino-mega", "id": "mega"}, {"type": "wokwi-lcd1602", "id": "lcd"},
          {"type": "wokwi-logic-analyzer", "id": "logic"}],
         "connections": [["logic:D0", "mega:1"]]}
        """);
    write("a.test.yaml", "steps:\n- wait-serial: A\n");
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
  }

  private Command test(String keys, Object... flags) throws IOException {
    Path firmware = Command.firmware("say 'A' $ say 10 $ say 'B' $ say 10 $ 1: rjmp 1b");
    write("wokwi.toml", "[wokwi]\nversion = 1\nfirmware = '" + firmware + "'\n" + keys);
    return Command.call(
        "", false, Stream.concat(Stream.of("test", folder), Stream.of(flags)).toArray());
  }

  @Test
  void theActionsEmptyInputsAreNotGivenAndNoScenarioIsLookedFor() throws IOException {
    assertThat(
            test(
                    "",
                    "--timeout",
                    10,
                    "--expect-text",
                    "",
                    "--fail-text",
                    "",
                    "--scenario",
                    "",
                    "--serial-log-file",
                    "")
                .status())
        .isEqualTo(42);
  }

  @Test
  void theStepsOfACiServiceAreNoScenario() throws IOException {
    write("azure-pipelines.yml", "steps:\n  - script: pio run\n");
    write("other.yml", "steps:\n  - {wait-serial: B}\n");
    write("brief.yml", "steps: [delay: 1ms]\n");
    write("aligned.yml", "steps:\n  - name  : Pause\n    delay  : 1ms\n");
    assertThat(test("").out()).contains("4 passed, 0 failed");
  }

  @Test
  void aPassWaitsForTheScreenshotWhileTheFailTextStillCounts() throws IOException {
    Path picture = folder.resolve("shot.png");
    Object[] flags = {
      "--expect-text=A",
      "--screenshot-part=lcd",
      "--screenshot-time=50",
      "--screenshot-file=" + picture
    };
    assertThat(test("", flags).status()).isZero();
    assertThat(picture).isNotEmptyFile();
    assertThat(
            test("", Stream.concat(Stream.of(flags), Stream.of("--fail-text=B")).toArray())
                .status())
        .isEqualTo(1);
  }

  @Test
  void builtFirmwareRunsWithANoticeIfTheSketchIsNewer() throws IOException {
    write("a.ino", "not compiled");
    folder.resolve("a.ino").toFile().setLastModified(System.currentTimeMillis() + 600_000);
    Command test = test("");
    assertThat(test.status()).isZero();
    assertThat(test.err()).contains("a.ino is newer than");
  }

  @Test
  void aTestSaysThatItPassesOverTheKeysOfTheEditor() throws IOException {
    Command test = test(KEYS);
    assertThat(test.status()).isZero();
    assertThat(test.err()).contains("passed over gdbServerPort, rfc2217ServerPort, vcdFile");
    assertThat(folder.resolve("logic.vcd")).doesNotExist();
  }

  @Test
  @Timeout(180)
  void theWorkbenchShowsErrorsBuildsOnSaveAndHeedsTheKeys() throws Exception {
    String echo =
        "#include <avr/io.h>\nint main(void) { UCSR0B = 0x18; for (;;) if (UCSR0A & 0x80) UDR0 = UDR0 + %s; }\n";
    write("wokwi.toml", "[wokwi]\nversion = 1\nfirmware = 'build/main.hex'\n" + KEYS);
    write("main.c", echo.formatted("oops"));
    try (Megasim ui =
        Megasim.start(
            folder, "env", "MEGASIM_CACHE=.cache", Megasim.LAUNCHER, "ui", ".", "--no-open")) {
      String page = ui.await("the workbench is at (\\S+)").group(1);
      awaitState(page, "main.c:2:");
      write("main.c", echo.formatted("1"));
      int serialPort = Integer.parseInt(ui.await("rfc2217://127.0.0.1:(\\d+)").group(1));
      awaitState(page, "\"problem\":\"\"");
      try (Socket serial = new Socket(InetAddress.getLoopbackAddress(), serialPort)) {
        serial.getOutputStream().write('a');
        assertThat(serial.getInputStream().read()).isEqualTo('b');
      }
      int gdbPort = Integer.parseInt(ui.await("(?s).*GDB on 127.0.0.1:(\\d+)").group(1));
      try (Socket gdb = new Socket(InetAddress.getLoopbackAddress(), gdbPort)) {
        awaitState(page, "GDB is attached");
        gdb.getOutputStream().write("$D#44".getBytes(StandardCharsets.UTF_8));
        assertThat(gdb.getInputStream().readNBytes(4)).asString().isEqualTo("+$OK");
      }
      awaitState(page, "\"running\":true");
      ui.terminate();
    }
    assertThat(folder.resolve("logic.vcd")).content().contains("$enddefinitions");
  }

  private static void awaitState(String page, String text) throws Exception {
    while (true) {
      HttpURLConnection request =
          (HttpURLConnection) URI.create(page + "api/state").toURL().openConnection();
      request.setDoOutput(true);
      try (OutputStream body = request.getOutputStream()) {
        body.write(STATE_REQUEST.getBytes(StandardCharsets.UTF_8));
      }
      if (new String(request.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
          .contains(text)) {
        return;
      }
      Thread.sleep(50);
    }
  }
}
