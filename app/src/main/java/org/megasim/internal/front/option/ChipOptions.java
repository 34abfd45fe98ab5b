package org.megasim.internal.front.option;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.megasim.internal.chip.PartData;
import org.megasim.internal.front.option.Options.FileUse;
import org.megasim.internal.front.option.Options.Option;
import org.megasim.internal.front.run.RunPlan;
import org.megasim.internal.front.units.Quantities;
import org.megasim.internal.simulation.Recipe;

/** The options that say what to simulate. */
public final class ChipOptions implements Feature {
  final Option diagram;
  final Option part;
  final Option frequency;
  final Option fuses;

  private final Option externalRam;
  private final Option temperature;
  private final Option engine;
  private final Option noHalt;
  private final Option strict;

  ChipOptions(Options options) {
    diagram = options.file(FileUse.READ, "Wire the chip as this diagram.json says.", "--diagram");
    strict = options.flag("Make an error of what a diagram gets a notice for.", "--strict");
    part =
        options.single(
            "PART",
            "atmega328p, 1284p, 640, 1280, 1281, 2560 or 2561. Default: the firmware's or the diagram's, else 2560.",
            "-m",
            "--mcu");
    frequency = options.single("HZ", "The crystal's frequency. Default: 16MHz.", "-f", "--freq");
    fuses =
        options.single("LOW,HIGH,EXT", "In hex. Default: the ELF's, else the board's.", "--fuses");
    externalRam =
        options.single("SIZE", "Attach an SRAM to the external bus, such as 32K.", "--xram");
    temperature =
        options.single(
            "CELSIUS", "What an ATmega328P's own sensor measures. Default: 25.", "--temperature");
    engine = options.single("ENGINE", "auto or interpreter. The results are the same.", "--engine");
    noHalt =
        options.flag(
            "Carry on after exit, sleep with interrupts off, or the end of the code.", "--no-halt");
  }

  boolean namesCircuit() {
    return diagram.isGiven();
  }

  @Override
  public void addTo(RunPlan plan) {
    Recipe recipe = plan.recipe;
    recipe.strict(strict.isGiven());
    if (noHalt.isGiven()) {
      recipe.neverHalt();
    }
    diagram.values(name -> recipe.diagram(Path.of(name)));
    part.values(name -> recipe.part(partNamed(name)));
    frequency.values(text -> recipe.frequency(Quantities.hertz(text)));
    fuses.values(text -> setFuses(recipe, text));
    externalRam.values(text -> recipe.externalRam(Quantities.bytes(text)));
    temperature.values(text -> recipe.temperature(celsius(text)));
    engine.values(name -> recipe.translating(translates(name)));
  }

  public static PartData partNamed(String name) {
    // The parts without the P of picoPower run the same code.
    String upper = name.strip().toUpperCase(Locale.ROOT);
    upper += upper.endsWith("328") || upper.endsWith("1284") ? "P" : "";
    for (PartData part : PartData.values()) {
      if (List.of(upper, "ATMEGA" + upper, "AT" + upper).contains(part.name())
          || part.name().equals(upper.replace("M", "ATMEGA"))) {
        return part;
      }
    }
    throw new IllegalArgumentException(
        "expected atmega328p, atmega1284p, atmega640, atmega1280, atmega1281, atmega2560 or atmega2561");
  }

  private static double celsius(String text) {
    try {
      return Double.parseDouble(text.replaceFirst("\\s*°?[cC]$", ""));
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException("expected degrees Celsius, such as 37.5");
    }
  }

  private static boolean translates(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "auto" -> true;
      case "interpreter" -> false;
      default -> throw new IllegalArgumentException("expected auto or interpreter");
    };
  }

  private static Recipe setFuses(Recipe recipe, String text) {
    String hex = "\\s*(?:0[xX])?(\\p{XDigit}{1,2})\\s*";
    Matcher bytes = Pattern.compile(hex + "," + hex + "," + hex).matcher(text);
    if (!bytes.matches()) {
      throw new IllegalArgumentException("expected three bytes in hex, such as FF,D8,FD");
    }
    IntUnaryOperator fuse = group -> Integer.parseInt(bytes.group(group), 16);
    return recipe.fuses(fuse.applyAsInt(1), fuse.applyAsInt(2), fuse.applyAsInt(3));
  }
}
