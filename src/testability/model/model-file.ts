import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import { z } from 'zod';
import { refuse } from '../../diagnostics/diagnostic.js';
import { printable } from '../../diagnostics/wording.js';
import { readJson } from '../../formats/json.js';
import { readText } from '../../formats/text.js';
import { refuseNewer, schemaVersionOf } from '../../formats/version.js';
import {
  FUNCTIONS,
  type LibraryRecord,
  type Model,
  MODEL_FORMAT,
  MODEL_VERSION,
  OPERATORS,
  ROLES,
} from './model.js';
import { PRIORS } from './priors.js';

const REMEDY = 'Give a file that "faultline calibrate" wrote, or leave out --model.';

const width = z.int().min(2).max(64);
const size = { area: z.number().positive(), faults: z.int().positive() };

const schema = z.object({
  format: z.literal(MODEL_FORMAT),
  schemaVersion: z.literal(MODEL_VERSION),
  library: z.object({ files: z.array(z.string()), digest: z.string() }),
  units: z
    .array(
      z
        .object({
          operator: z.enum(OPERATORS),
          signed: z.boolean(),
          width,
          ...size,
          detection: z.array(z.int().min(0)),
        })
        .refine(
          ({ faults, detection }) => detection.reduce((sum, each) => sum + each, 0) <= faults,
          'it detects more faults than it has',
        ),
    )
    .superRefine((units, context) => {
      for (const { operator, signed } of FUNCTIONS)
        if (!units.some((each) => each.operator === operator && each.signed === signed))
          context.addIssue(`there is no ${signed ? 'signed ' : ''}${operator} unit`);
    }),
  registers: z.array(z.object({ role: z.enum(ROLES), width, ...size })).superRefine((registers, context) => {
    for (const role of ROLES)
      if (!registers.some((each) => each.role === role)) context.addIssue(`there is no ${role} register`);
  }),
  multiplexers: z.array(z.object({ inputs: z.int().min(2), width, ...size })).min(1),
  weights: z.object(
    Object.fromEntries(
      Object.entries(PRIORS).map(([equation, terms]) => [
        equation,
        z.record(z.enum(Object.keys(terms)), z.number().min(0)),
      ]),
    ),
  ),
});

export function readModel(file: string): Model {
  const json = readJson(file, 'model', REMEDY);
  if ((json as Partial<Model> | null)?.format !== MODEL_FORMAT)
    refuse('not-a-model', `this is not a model: it has no "format": "${MODEL_FORMAT}"`, REMEDY, { file });
  refuseNewer('model', schemaVersionOf(json), MODEL_VERSION, { file });
  const { data, error } = schema.safeParse(json);
  if (data) return data;
  const [{ path, message }] = error.issues;
  refuse('bad-model', printable(`the model is damaged at ${z.core.toDotPath(path)}: ${message}`), REMEDY, {
    file,
  });
}

/** JSON with each component and each equation on a line of its own. */
export function modelText(model: Model & Record<string, unknown>): string {
  const textOf = (value: unknown, depth: number): string => {
    if (typeof value !== 'object' || value === null || depth === 2) return JSON.stringify(value);
    const entries = Object.entries(value).filter(([, each]) => each !== undefined);
    const [open, close] = Array.isArray(value) ? '[]' : '{}';
    const lines = entries.map(
      ([key, each]) =>
        `${'  '.repeat(depth + 1)}${open === '{' ? `"${key}": ` : ''}${textOf(each, depth + 1)}`,
    );
    return `${open}\n${lines.join(',\n')}\n${'  '.repeat(depth)}${close}`;
  };
  return `${textOf(model, 0)}\n`;
}

/** Libraries are told apart by their contents, whatever their names and line ends. */
export function libraryRecord(files: readonly string[] = []): LibraryRecord {
  const hash = createHash('sha256');
  for (const file of files) hash.update(readText(file));
  return { files: files.map((file) => basename(file)), digest: files.length > 0 ? hash.digest('hex') : '' };
}
