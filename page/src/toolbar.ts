import { act, type Layout, type State } from "./api";
import { byId, setText } from "./dom";

const PACE_MILLIS = 1000;

/** Run control, and the clock. */
export class Toolbar {
  private running = true;
  private since = { wall: performance.now(), nanos: 0 };
  private ratio = "";

  constructor(stepsByLine: () => boolean, onStep: () => void) {
    const speed = byId<HTMLSelectElement>("speed");
    speed.onchange = () => act("speed", { speed: speed.value });
    byId("reset").onclick = () => act("reset");
    byId("run").onclick = () => act(this.running ? "pause" : "run");
    for (const [id, action] of Object.entries({ step: "step", "step-back": "stepBack" })) {
      byId(id).onclick = () => {
        onStep();
        void act(action, { wholeLine: stepsByLine() });
      };
    }
  }

  load(layout: Layout): void {
    setText(byId("name"), layout.name);
    setText(byId("part"), layout.part);
    for (const button of [byId<HTMLButtonElement>("step"), byId<HTMLButtonElement>("step-back")]) {
      button.disabled = !layout.canDebug;
      button.title = layout.canDebug
        ? "By line in source, by instruction in disassembly"
        : "Works with one chip only";
    }
  }

  show(state: State): void {
    const wall = performance.now();
    if (!state.running || !this.running || state.nanos < this.since.nanos) {
      this.since = { wall, nanos: state.nanos };
      this.ratio = "";
    } else if (wall - this.since.wall > PACE_MILLIS) {
      const ratio = (state.nanos - this.since.nanos) / 1e6 / (wall - this.since.wall);
      this.ratio = `${Number(ratio.toPrecision(2))}× real time`;
      this.since = { wall, nanos: state.nanos };
    }
    this.running = state.running;
    const speed = byId<HTMLSelectElement>("speed");
    if (document.activeElement !== speed) speed.value = state.speed;
    setText(byId("run"), state.running ? "Pause" : "Run");
    setText(byId("time"), `${(state.nanos / 1e9).toFixed(state.running ? 2 : 6)} s`);
    const ended = state.remark.startsWith("Ended") ? "ended at " : "";
    setText(
      byId("pace"),
      state.running ? this.ratio : `${ended}cycle ${state.cycles.toLocaleString("en")}`,
    );
  }
}
