package org.megasim.internal.engine.translator;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.V17;

import java.lang.invoke.MethodHandles;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.megasim.internal.engine.translator.code.Code;
import org.megasim.internal.engine.translator.code.Member;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Builds a {@link Region} from its traces, as a hidden class that unloads when it is dropped. */
final class RegionWriter {
  /** HotSpot does not compile a longer method. */
  private static final int MAX_METHOD_BYTES = 8000;

  /**
   * The launcher sets this, and keeps HotSpot's optimising compiler away from classes named
   * "quick". Their code is ready far sooner, and needs no slow profiling while it waits for that
   * compiler.
   */
  private static final boolean QUICK_FIRST = Boolean.getBoolean("megasim.quickRegions");

  private static final String QUICK = "_quick_";
  private static final String FULL = "_final_";

  // Optimising makes plain code only a little faster, but inlines the calls into the blocks.
  private static final long CYCLES_TO_OPTIMISE = 500_000_000;
  private static final long CYCLES_TO_OPTIMISE_WITH_BLOCKS = 150_000_000;

  private static final String SUPERCLASS = Type.getInternalName(Region.class);
  private static final Member SRAM = Member.field(Frame.class, "sram", byte[].class);

  private RegionWriter() {}

  /** The region, or null if it would be too long. */
  static @Nullable Region write(Plan plan, Source source, Profile profile) {
    ClassWriter type = new ClassWriter(0);
    // The name shows the byte address in a profiler.
    String name =
        SUPERCLASS
            + (QUICK_FIRST ? QUICK : FULL)
            + Integer.toHexString(2 * plan.traces().get(0).entry());
    type.visit(V17, ACC_FINAL, name, null, SUPERCLASS, null);
    writeConstructor(type);

    MethodVisitor run = type.visitMethod(0, Exits.RUN.name(), Exits.RUN.descriptor(), null, null);
    if (writeBody(run, plan, source, profile) >= MAX_METHOD_BYTES) {
      return null;
    }
    byte[] classFile = type.toByteArray();
    Region region = load(classFile);
    if (QUICK_FIRST) {
      boolean usesBlocks =
          plan.steps().stream().anyMatch(step -> step.reachesBlock(source, profile));
      long cycles = usesBlocks ? CYCLES_TO_OPTIMISE_WITH_BLOCKS : CYCLES_TO_OPTIMISE;
      region.optimiseAfter(cycles, () -> load(renamed(classFile)));
    }
    return region;
  }

  /** The two names are equally long, and the class's own is the first in its file. */
  private static byte[] renamed(byte[] classFile) {
    return new String(classFile, StandardCharsets.ISO_8859_1)
        .replaceFirst(QUICK, FULL)
        .getBytes(StandardCharsets.ISO_8859_1);
  }

  private static void writeConstructor(ClassWriter type) {
    MethodVisitor constructor = type.visitMethod(0, "<init>", "()V", null, null);
    constructor.visitVarInsn(ALOAD, 0);
    constructor.visitMethodInsn(INVOKESPECIAL, SUPERCLASS, "<init>", "()V", false);
    constructor.visitInsn(Opcodes.RETURN);
    constructor.visitMaxs(1, 1);
  }

  /** Returns its length in bytes. */
  private static int writeBody(MethodVisitor run, Plan plan, Source source, Profile profile) {
    Code code = new Code(run, Locals.types());
    Exits exits = new Exits(plan, profile);
    code.compute(SRAM.of(Locals.frame()));
    run.visitVarInsn(ASTORE, Locals.SRAM);
    exits.writeEntry(code);
    for (Trace trace : plan.traces()) {
      code.place(exits.dispatch.labelOf(trace.entry()));
      new TraceWriter(exits, source, profile, trace, false).write().writeTo(code);
    }
    for (Step step : plan.singleSteps()) {
      code.place(Objects.requireNonNull(exits.dispatch.singleStepAt(step.pc())));
      new TraceWriter(exits, source, profile, new Trace(List.of(step)), true).write().writeTo(code);
    }
    exits.writeWaysOut(code);
    return code.end();
  }

  private static Region load(byte[] classFile) {
    try {
      Class<?> type = MethodHandles.lookup().defineHiddenClass(classFile, true).lookupClass();
      return type.asSubclass(Region.class).getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("translated code does not load", e);
    }
  }
}
