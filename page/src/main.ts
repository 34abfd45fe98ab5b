import { Gone, ask, type Layout, type State, upload } from "./api";
import { Board } from "./board";
import { Code } from "./code";
import { byId, changeDetector, setText } from "./dom";
import { Findings } from "./findings";
import { Logic } from "./logic";
import { RegisterTable } from "./registers";
import { SerialMonitor } from "./serial";
import { Toolbar } from "./toolbar";

const FRAME_MILLIS = 33;
const RETRY_MILLIS = 1000;

const board = new Board();
const serial = new SerialMonitor();
const logic = new Logic();
const code = new Code();
const registers = new RegisterTable();
const toolbar = new Toolbar(
  () => code.showsSource(),
  () => showTab("code"),
);
const findings = new Findings((place) => {
  showTab("code");
  void code.goTo(place);
});
const problemChanged = changeDetector();
const remarkChanged = changeDetector();
let tab = "serial";
let generation = -1;

function showTab(name: string): void {
  tab = name;
  for (const button of document.querySelectorAll<HTMLElement>("[role=tab]")) {
    button.ariaSelected = String(button.dataset.tab === name);
    byId(button.dataset.tab ?? "").hidden = button.dataset.tab !== name;
  }
}

function showProblem(text: string): void {
  byId("problem").hidden = text === "";
  setText(byId("problem").firstElementChild as Element, text);
}

async function load(layout: Layout): Promise<void> {
  document.title = `${layout.name} – megasim`;
  showProblem("");
  for (const view of [toolbar, serial, code, registers, findings, logic]) view.load(layout);
  await board.load(layout);
  generation = layout.generation;
}

async function show(state: State): Promise<void> {
  if (problemChanged(state.problem)) showProblem(state.problem);
  if (remarkChanged(state.remark) && /^(Stopped|Fault)/.test(state.remark)) showTab("code");
  for (const view of [toolbar, board, serial, findings]) view.show(state);
  await code.show(state);
  if (tab === "logic") await logic.show(state);
  if (tab === "registers") await registers.show();
}

/** One request at a time, and none while the tab is hidden, so a slow page only sees less. */
async function follow(): Promise<never> {
  for (;;) {
    let pause = FRAME_MILLIS;
    try {
      const state = await ask("state", { serialSeen: serial.seen(), findingsSeen: findings.count });
      await (state.generation === generation ? show(state) : load(await ask("layout")));
    } catch (error) {
      // Whatever answers next may be another megasim.
      showProblem(error instanceof Gone ? error.message : String(error));
      generation = error instanceof Gone ? -1 : generation;
      pause = RETRY_MILLIS;
    }
    await new Promise((done) => setTimeout(() => requestAnimationFrame(done), pause));
  }
}

function acceptFiles(): void {
  const picker = byId<HTMLInputElement>("file");
  byId("open").onclick = () => picker.click();
  picker.onchange = () => {
    const file = picker.files?.[0];
    if (file) void upload(file).finally(() => (picker.value = ""));
  };
  document.ondragover = (event) => {
    event.preventDefault();
    document.body.classList.add("dropping");
  };
  document.ondragleave = () => document.body.classList.remove("dropping");
  document.ondrop = (event) => {
    event.preventDefault();
    document.body.classList.remove("dropping");
    const file = event.dataTransfer?.files[0];
    if (file) void upload(file);
  };
}

// Whatever the server refuses ends up here, with its cause.
addEventListener("unhandledrejection", (event) =>
  showProblem(event.reason?.message ?? String(event.reason)),
);
byId("problem")
  .querySelector("button")
  ?.addEventListener("click", () => showProblem(""));
for (const button of document.querySelectorAll<HTMLElement>("[role=tab]")) {
  button.onclick = () => showTab(button.dataset.tab ?? "");
}
acceptFiles();
showTab(tab);
void follow();
