package org.megasim.internal.format.firmware;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.megasim.internal.block.cpu.Vectors;
import org.megasim.internal.format.source.DebugInfo;
import org.megasim.internal.format.source.LineTable;
import org.megasim.internal.format.source.SourceLine;

/** The symbols and source lines of a firmware. */
public final class Symbols {
  /** Such as __ctors_end, which shares its address with the code that follows. */
  private static final Pattern LINKER_MARK = Pattern.compile("__\\w+_(start|end)");

  private static final Pattern PLAIN_NAME = Pattern.compile("(?:\\w+::)*+(\\w+)(?<!_vect)");

  private final List<Symbol> all;
  private final List<ElfImage> elves;
  private @Nullable NavigableMap<Integer, Symbol> functions;
  private @Nullable LineTable lines;
  private @Nullable DebugInfo debugInfo;

  Symbols(List<ElfImage> elves, Vectors vectors) {
    this.elves = elves;
    all = new ArrayList<>();
    for (ElfImage elf : elves) {
      for (Symbol symbol : elf.symbols) {
        all.add(symbol.on(vectors));
      }
    }
  }

  /** Also finds a name that the compiler has mangled or added a suffix to, if only one fits. */
  public Optional<Symbol> named(String name) {
    Optional<Symbol> exact = all.stream().filter(symbol -> symbol.name().equals(name)).findFirst();
    if (exact.isPresent()) {
      return exact;
    }
    List<Symbol> decorated = goingBy(name, all);
    return decorated.size() == 1 ? Optional.of(decorated.get(0)) : Optional.empty();
  }

  /** Every overload and copy of a function. */
  public List<Symbol> functionsNamed(String name) {
    return goingBy(name, functions().values());
  }

  /** Those in RAM. */
  public List<Symbol> variables() {
    return all.stream().filter(symbol -> symbol.isInRam() && symbol.size() > 0).toList();
  }

  /** "buffer+3", or the bare address. */
  public String describeData(int address) {
    return variableAt(address)
        .map(
            symbol ->
                symbol.title()
                    + (address == symbol.offset() ? "" : "+" + (address - symbol.offset())))
        .orElse(String.format("0x%04x", address));
  }

  public Optional<Symbol> variableAt(int address) {
    return all.stream()
        .filter(
            symbol ->
                symbol.isInRam()
                    && address >= symbol.offset()
                    && address < symbol.offset() + symbol.size())
        .findFirst();
  }

  /** A flash byte address as {@code 0x01234 <main+0x12> at main.c:7}, as far as that is known. */
  public String describe(int address) {
    return describeFunction(address) + at(lines().at(address));
  }

  /** Like {@link #describe}, with a line before for each call that is inlined there. */
  public List<String> describeCalls(int address) {
    List<String> calls =
        debugInfo().activationsAt(address).stream()
            .map(
                call ->
                    call.isInlined()
                        ? String.format(
                            "0x%05x <%s>%s, inlined", address, call.function(), at(call.line()))
                        : describeFunction(address) + at(call.line()))
            .toList();
    return calls.isEmpty() ? List.of(describe(address)) : calls;
  }

  private static String at(Optional<SourceLine> line) {
    return line.map(known -> " at " + known).orElse("");
  }

  private String describeFunction(int address) {
    return String.format("0x%05x", address)
        + functionAt(address)
            .map(
                symbol ->
                    " <"
                        + symbol.title()
                        + (address == symbol.address()
                            ? ""
                            : "+0x" + Integer.toHexString(address - symbol.address()))
                        + ">")
            .orElse("");
  }

  /** The function that holds the address, or else the label before it if code follows that. */
  public Optional<Symbol> functionAt(int address) {
    return Optional.ofNullable(functions().floorEntry(address))
        .map(Map.Entry::getValue)
        .filter(
            symbol ->
                symbol.size() > 0
                    ? address - symbol.address() < symbol.size()
                    : functions().higherKey(address) != null);
  }

  /**
   * By byte address, without the labels inside them. A function ends where the next begins, since
   * avr-libc's sizes also count the code that lies before the entry.
   */
  public NavigableMap<Integer, Symbol> functions() {
    if (functions == null) {
      NavigableMap<Integer, Symbol> found = new TreeMap<>();
      List<Symbol> code =
          all.stream()
              .filter(
                  symbol ->
                      symbol.isInFlash() && !symbol.isData() && !symbol.name().startsWith("."))
              .sorted(
                  Comparator.comparingInt(Symbol::address)
                      .thenComparingInt(symbol -> -symbol.size())
                      .thenComparing(symbol -> LINKER_MARK.matcher(symbol.name()).matches())
                      .thenComparing(Symbol::isWeak))
              .toList();
      long end = 0;
      for (Symbol symbol : code) {
        boolean isFunction = symbol.size() > 0 || symbol.kind() == Symbol.Kind.FUNCTION;
        if (symbol.address() >= end || (isFunction && !found.containsKey(symbol.address()))) {
          if (symbol.address() < end) {
            found.put(found.lastKey(), found.lastEntry().getValue().endingAt(symbol.address()));
          }
          found.put(symbol.address(), symbol);
          end = (long) symbol.address() + Math.max(1, symbol.size());
        }
      }
      functions = found;
    }
    return functions;
  }

  public LineTable lines() {
    if (lines == null) {
      lines = new LineTable();
      for (ElfImage elf : elves) {
        lines.read(elf::section, hasCodeAtZero(), this::endOfFunctionAt);
      }
    }
    return lines;
  }

  /** Types, variables and inlined calls, of which nothing is read until this is called. */
  public DebugInfo debugInfo() {
    if (debugInfo == null) {
      List<Function<String, byte[]>> files = new ArrayList<>();
      elves.forEach(elf -> files.add(elf::section));
      debugInfo = new DebugInfo(files, lines(), hasCodeAtZero(), new DataSymbols(all));
    }
    return debugInfo;
  }

  /** A source file on this machine. A relative name counts from the ELF file's folder. */
  public Optional<Path> locate(String source) {
    try {
      return elves.stream()
          .map(elf -> elf.file.toAbsolutePath().resolveSibling(source).normalize())
          .filter(Files::isRegularFile)
          .findFirst();
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /** Else the vector table is there, and DWARF for address 0 is that of discarded code. */
  private boolean hasCodeAtZero() {
    return named("__vectors").isEmpty();
  }

  private int endOfFunctionAt(int address) {
    return functionAt(address)
        .filter(symbol -> symbol.size() > 0)
        .map(symbol -> symbol.address() + symbol.size())
        .orElseGet(() -> Objects.requireNonNullElse(functions().higherKey(address), address + 2));
  }

  /** Demangling is slow, and a plain name stands unchanged within the mangled one. */
  private static List<Symbol> goingBy(String name, Collection<Symbol> symbols) {
    Matcher plain = PLAIN_NAME.matcher(name);
    String part = plain.matches() ? plain.group(1) : "";
    return symbols.stream()
        .filter(symbol -> symbol.name().contains(part) && symbol.goesBy(name))
        .toList();
  }
}
