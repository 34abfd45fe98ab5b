// The server's end is Requests.java. Addresses are of bytes, and times are nanoseconds.

export interface Place {
  address: number;
  text: string;
  file: number;
  line: number;
}

export interface Control {
  name: string;
  min: number;
  max: number;
}

export interface Part {
  entry: {
    id: string;
    type: string;
    left?: string;
    top?: string;
    rotate?: string;
    hide?: string;
    attrs?: Record<string, string | string[]>;
  };
  pins: string[];
  controls: Control[];
}

/** Two ends, a colour and a route. */
export type Wire = [string, string, string?, string[]?];

export interface Layout {
  generation: number;
  name: string;
  part: string;
  board: { parts: Part[]; wires: Wire[]; headerPins: string[]; monitor: { usart: number } };
  files: string[];
  groups: string[];
  usarts: number;
  canDebug: boolean;
}

export type PartState = Record<string, unknown>;

export interface Finding {
  rule: string;
  message: string;
  seconds: number;
  stack: Place[];
}

export interface State {
  generation: number;
  running: boolean;
  speed: string;
  remark: string;
  problem: string;
  nanos: number;
  cycles: number;
  hertz: number;
  parts: Record<string, PartState>;
  serial: { end: number; text: string }[];
  findings: Finding[];
  signals: string[];
  breakpoints: Place[];
  stack: Place[];
}

export interface Trace {
  name: string;
  times: number[];
  levels: string;
}

export interface Registers {
  general: number[];
  pc: number;
  sp: number;
  group: { name: string; address: number; value: number; bits: string[] }[];
}

interface Answers {
  layout: Layout;
  state: State;
  source: { lines: string[]; withCode: number[] };
  disassembly: { address: number; instruction: string; label: string }[];
  registers: Registers;
  traces: Trace[];
  vcd: string;
}

/** The server does not answer. */
export class Gone extends Error {}

async function post<T>(path: string, body: BodyInit): Promise<T> {
  const response = await fetch(`api/${path}`, { method: "POST", body }).catch(() => {
    throw new Gone("megasim is not running any more.");
  });
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.error);
  return answer;
}

export function ask<K extends keyof Answers>(name: K, request: object = {}): Promise<Answers[K]> {
  return post(name, JSON.stringify(request));
}

let lastAction: Promise<unknown> = Promise.resolve();

/** Actions reach the chip in the order in which they were taken. */
export function act(name: string, request: object = {}): Promise<unknown> {
  const action = lastAction.then(() => post(name, JSON.stringify(request)));
  lastAction = action.catch(() => undefined);
  return action.then();
}

const MAX_UPLOAD_BYTES = 32 << 20;

export async function upload(file: File): Promise<unknown> {
  if (file.size > MAX_UPLOAD_BYTES)
    throw new Error(`${file.name} is larger than the limit of 32 MiB`);
  return post(`upload?${encodeURIComponent(file.name)}`, file);
}
