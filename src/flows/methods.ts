import type { MethodOption } from '../methods/options.js';
import { METHODS } from '../methods/table.js';
import { checkOptionTypes } from './option-types.js';
import { resultJson, withOutputFiles } from './output-files.js';

/** What `methods --json` writes. */
export interface MethodsResult {
  schemaVersion: 1;
  methods: { name: string; summary: string; options: MethodOption[] }[];
}

/** Lists the synthesis methods. */
export async function methods(options: { json?: string } = {}): Promise<MethodsResult> {
  checkOptionTypes(options);
  const { json } = options;
  const result: MethodsResult = {
    schemaVersion: 1,
    methods: METHODS.map(({ name, summary, options = [] }) => ({ name, summary, options: [...options] })),
  };
  await withOutputFiles({ json }, [], (files) => Promise.resolve(files.json?.write([resultJson(result)])));
  return result;
}
