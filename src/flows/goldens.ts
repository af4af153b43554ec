import { existsSync } from 'node:fs';
import { z } from 'zod';
import { refuse } from '../diagnostics/diagnostic.js';
import { printable } from '../diagnostics/wording.js';
import { readText } from '../formats/text.js';
import { refuseNewer, schemaVersionOf } from '../formats/version.js';

export const GOLDEN_VERSION = 1;

const MODULE_LINE = /^(\d+) of (\d+) detected, verdicts (\w+), gates ([\da-f]{32})$/;

/** Objects are read as lists of pairs, so that a name such as `__proto__` is like any other. */
const mapOf = <Value extends z.ZodType>(value: Value): z.ZodType<Map<string, z.infer<Value>>> =>
  z.preprocess(
    (data) =>
      typeof data === 'object' && data !== null && !Array.isArray(data)
        ? new Map(Object.entries(data))
        : data,
    z.map(z.string(), value, 'expected an object'),
  );

const GOLDENS = z.object({
  schemaVersion: z.literal(GOLDEN_VERSION),
  cases: mapOf(
    z.object({
      command: z.string(),
      settings: z.record(z.string(), z.string()),
      sources: z.record(z.string(), z.string()),
      values: z.record(z.string(), z.union([z.string(), z.number()])),
      modules: mapOf(z.string().regex(MODULE_LINE)),
    }),
  ),
});

/** What one case gave. */
export interface Golden {
  command: string;
  /** The options that decide the result, paths aside. */
  settings: Record<string, string>;
  /** Digests of the data files, and the versions of the tools. They explain a difference, and are none themselves. */
  sources: Record<string, string>;
  values: Record<string, string | number>;
  /** By instance path. */
  modules: Map<string, ModuleGolden>;
}

export interface ModuleGolden {
  detected: number;
  total: number;
  verdicts: string;
  gates: string;
}

/** By case name. A file that does not exist has none. */
export function readGoldens(file: string): Map<string, Golden> {
  if (!existsSync(file)) return new Map();
  const remedy = 'Restore it from version control, or delete it and run with --update.';
  const text = readText(file);
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch (error) {
    refuse('bad-golden', printable(`the golden file is not JSON: ${(error as Error).message}`), remedy, {
      file,
    });
  }
  refuseNewer('golden file', schemaVersionOf(data), GOLDEN_VERSION, { file });
  const parsed = GOLDENS.safeParse(data);
  if (!parsed.success) {
    const [{ path, message }] = parsed.error.issues;
    refuse('bad-golden', printable(`${z.core.toDotPath(path) || 'the golden file'}: ${message}`), remedy, {
      file,
    });
  }
  const moduleOf = (line: string): ModuleGolden => {
    const [, detected, total, verdicts, gates] = MODULE_LINE.exec(line)!;
    return { detected: Number(detected), total: Number(total), verdicts, gates };
  };
  return new Map(
    [...parsed.data.cases].map(([name, golden]) => [
      name,
      { ...golden, modules: new Map([...golden.modules].map(([path, line]) => [path, moduleOf(line)])) },
    ]),
  );
}

/** The cases are in order of name and each value has a line, so that a diff shows just what moved. */
export function goldensText(goldens: ReadonlyMap<string, Golden>): string {
  const lineOf = ({ detected, total, verdicts, gates }: ModuleGolden): string =>
    `${detected} of ${total} detected, verdicts ${verdicts}, gates ${gates}`;
  const cases = [...goldens]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, { command, settings, sources, values, modules }]): [string, object] => [
      name,
      {
        command,
        settings,
        sources,
        values,
        modules: Object.fromEntries([...modules].map(([path, module]) => [path, lineOf(module)])),
      },
    ]);
  return `${JSON.stringify({ schemaVersion: GOLDEN_VERSION, cases: Object.fromEntries(cases) }, undefined, 2)}\n`;
}
