import assert from "node:assert/strict";
import { setTimeout } from "node:timers/promises";
import { alternate, assertSameResults, mapValues, medians } from "./sampling";
import { difference, ratio, type Row } from "./tables";

/** What the tests' clients of tsserver and of a language server have in common. */
export interface Server {
  open(file: string): void;
  replace(file: string, old: string, text: string): void;
  completions(file: string, place: string): Promise<string[]>;
  close(): Promise<void>;
}

/** How to start a server on the annotated application, and one on the expanded. */
export type Starters = Record<"ours" | "stock", () => Server | Promise<Server>>;

export const HEADING = [
  "Completion",
  "Buildwright, ms",
  "Expanded sources, ms",
  "Ratio",
  "Difference, ms",
];

/** A call in the middle of a chain. */
interface Place {
  file: string;
  call: string;
}

const IN_MODEL: Place = { file: "src/file500.ts", call: 'field1("s")' };
const IN_SERVICE: Place = { file: "src/file501.ts", call: "field1(label)" };
const WARM_UP_EDITS = 15;

/** A server works on after it has answered, which would slow the next answer of either. */
const PAUSE_MS = 200;

interface Answer {
  milliseconds: number;
  /** The setters offered. Buildwright hides some other members. */
  result: string[];
}

async function complete(server: Server, { file, call }: Place, since: number): Promise<Answer> {
  const names = await server.completions(file, `.|${call}`);
  const milliseconds = performance.now() - since;
  assert.ok(names.includes("field9"), `No setter was offered in ${file}, but: ${names.join(" ")}`);
  return { milliseconds, result: names.filter((name) => name.startsWith("field")).sort() };
}

function row(label: string, samples: Record<string, Answer[]>, digits: number): Row {
  assertSameResults(samples);
  const { ours, stock } = medians(samples, "milliseconds");
  return [
    label,
    ours.toFixed(digits),
    stock.toFixed(digits),
    ratio(ours, stock),
    difference(ours, stock, digits),
  ];
}

/** From starting the server to its first list. */
export async function firstAnswerRow(starters: Starters, rounds: number): Promise<Row> {
  const contenders = mapValues(starters, (start) => async () => {
    const since = performance.now();
    const server = await start();
    try {
      server.open(IN_SERVICE.file);
      return await complete(server, IN_SERVICE, since);
    } finally {
      await server.close();
    }
  });
  return row("The first, from the server's start", await alternate(rounds, contenders), 0);
}

async function editRow(
  label: string,
  servers: Record<string, Server>,
  place: Place,
  rounds: number,
): Promise<Row> {
  const contenders = mapValues(servers, (server) => async () => {
    await setTimeout(PAUSE_MS);
    const since = performance.now();
    server.replace(place.file, `.${place.call}`, ` .${place.call}`);
    return complete(server, place, since);
  });
  for (const server of Object.values(servers)) server.open(place.file);
  await alternate(WARM_UP_EDITS, contenders);
  return row(label, await alternate(rounds, contenders), 1);
}

/** From typing a space to the list, in servers that have loaded the project. */
export async function editRows(starters: Starters, rounds: number): Promise<Row[]> {
  const servers: Record<string, Server> = {};
  try {
    for (const [name, start] of Object.entries(starters)) servers[name] = await start();
    return [
      await editRow("After an edit in an annotated file", servers, IN_MODEL, rounds),
      await editRow("After an edit in a file that uses a builder", servers, IN_SERVICE, rounds),
    ];
  } finally {
    await Promise.all(Object.values(servers).map((server) => server.close()));
  }
}
