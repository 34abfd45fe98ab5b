package org.megasim.internal.circuit.net;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.megasim.internal.circuit.board.Board;
import org.megasim.internal.circuit.board.TimeBase;
import org.megasim.internal.ground.signal.Pad;
import org.megasim.internal.ground.state.NotState;
import org.megasim.internal.io.document.Tolerance;

/**
 * All that is wired to the chips of one time base. A change settles in zero time. The devices keep
 * their alarms on the first chip's timeline.
 */
public final class Circuit {
  /** More solutions in one instant than this mean that devices answer each other for ever. */
  private static final int MAX_ROUNDS = 100_000;

  private static final int ROUNDS_PER_CLUSTER = 16;

  final Board host;
  @NotState final Tolerance tolerance;
  private final TimeBase timeBase;
  private final List<Mount> devices = new ArrayList<>();
  private final List<Cluster> clusters = new ArrayList<>();
  @NotState private final Queue<Cluster> unsettled = new ArrayDeque<>();

  @NotState private final Queue<Runnable> looks = new ArrayDeque<>();

  /** The board on whose timeline the present change happens. */
  @NotState private @Nullable Board acting;

  @NotState private @Nullable Consumer<String> fightListener;
  @NotState private final Set<Net> contested = new LinkedHashSet<>();

  /** The clock pad of an {@link SpiBus} that has bits to come. */
  @NotState @Nullable Pad lagging;

  private long now;

  public Circuit(TimeBase timeBase, Board host, Tolerance tolerance) {
    this.tolerance = tolerance;
    this.timeBase = timeBase;
    this.host = host;
    host.onControl((target, value) -> act(host, () -> Mount.control(devices, target, value)));
  }

  public Mount mount(Placement placement, Function<Mount, ? extends Device> type) {
    Mount mounted = new Mount(this, devices.size(), placement, type);
    devices.add(mounted);
    return mounted;
  }

  /** Frees the memory of a circuit that cannot be completed. */
  public void abandon() {
    devices.clear();
  }

  public List<Mount> devices() {
    return Collections.unmodifiableList(devices);
  }

  /** Powers the circuit. {@code nets} must hold every pin of every device. */
  public void start(List<Net> nets) {
    List<Branch> branches = devices.stream().flatMap(device -> device.branches().stream()).toList();
    clusters.addAll(Cluster.group(this, nets, branches));
    Map<Pad, Net> plainWires = Net.plainWires(nets, branches);
    SpiBus.offer(this, plainWires);
    I2cBus.offer(this, plainWires);
    timeBase.attach(this);
    timeBase.afterEachRun(this::catchUp);
    act(host, () -> clusters.forEach(this::disturb));
  }

  /** {@code listener} gets the names of two devices' pins that drive a net against each other. */
  public void onFight(@Nullable Consumer<String> listener) {
    fightListener = listener;
    clusters.forEach(this::disturb);
  }

  /** A fight counts if it is still there when all has settled. */
  void lookForFight(Net net) {
    if (fightListener != null && net.fight().isPresent()) {
      contested.add(net);
    }
  }

  void onceSettled(Runnable look) {
    looks.add(look);
  }

  long now() {
    return acting != null ? now : Math.max(now, timeBase.time());
  }

  boolean isActing(Board board) {
    return acting == board;
  }

  void disturb(Cluster cluster) {
    disturb(cluster, host);
  }

  void disturb(Cluster cluster, Board cause) {
    if (acting == null) {
      act(cause, cluster);
      return;
    }
    catchUp();
    if (!cluster.isUnsettled) {
      cluster.isUnsettled = true;
      unsettled.add(cluster);
    }
  }

  /** Whether devices may hear late of the bits that {@code data} sends. */
  boolean mayLag(Pad data) {
    return acting == null
        && timeBase.isRunning()
        && timeBase.boardCount() == 1
        && Lead.readsHigh(data.highVolts());
  }

  /** Delivers the bits that have gone by. */
  void catchUp() {
    host.chip.scheduler.catchUp();
    if (lagging != null) {
      makeLate(lagging::refresh);
    }
  }

  /** Edges that are past take no time that an alarm could see. */
  void makeLate(Runnable edges) {
    long before = now;
    edges.run();
    now = before;
  }

  void ring(long time, Runnable action) {
    catchUp();
    now = Math.max(now, time);
    settle(host, action);
  }

  private void act(Board board, Runnable action) {
    catchUp();
    now = Math.max(now, board.chip.scheduler.time());
    settle(board, action);
  }

  private void settle(Board board, Runnable action) {
    if (acting != null) {
      action.run();
      return;
    }
    acting = board;
    try {
      action.run();
      for (int round = 0; !unsettled.isEmpty(); round++) {
        if (round > MAX_ROUNDS + (long) ROUNDS_PER_CLUSTER * clusters.size()) {
          throw new IllegalStateException(
              "the circuit oscillates with no delay; a device must answer through an alarm");
        }
        unsettled.remove().run();
      }
      while (!looks.isEmpty()) {
        looks.remove().run();
      }
      if (fightListener != null && !contested.isEmpty()) {
        contested.stream().flatMap(net -> net.fight().stream()).forEach(fightListener);
        contested.clear();
      }
    } finally {
      acting = null;
    }
  }
}
