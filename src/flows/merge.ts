import { setImmediate } from 'node:timers/promises';
import { type Diagnostic, refuse } from '../diagnostics/diagnostic.js';
import { faultLines } from '../formats/fault-list.js';
import { type BistResult, type SelfTest, signatureLines } from './bist-result.js';
import type { GradeResult, Grading } from './grade-result.js';
import { checkOptionTypes } from './option-types.js';
import { resultJson, withOutputFiles } from './output-files.js';
import { joinShards } from './scale/join.js';
import { checkShardResult, readShardResult } from './scale/shard-result.js';
import { completeSet, type NamedShard } from './scale/shard-set.js';

export interface MergeOptions {
  /** Every shard's result, in any order: the file that `json` wrote, or what `grade` or `bist` returned. */
  results: readonly (string | GradeResult | BistResult)[];
  /** Files for the result, for each fault's verdict, and for each fault's signatures under self-test. */
  json?: string;
  faultsOut?: string;
  signaturesOut?: string;
  signal?: AbortSignal;
  /** Hears of each of the run's warnings. The result lists them too. */
  onWarning?: (warning: Diagnostic) => void;
}

/**
 * Joins shards into the result of the whole run, with no need of the design. Its timing is the shards' sum.
 * Missing, repeated, partial, foreign or damaged shards reject with an `InputError`.
 */
export async function merge(options: MergeOptions): Promise<Grading | SelfTest> {
  checkOptionTypes(options);
  const { json, faultsOut, signaturesOut, signal, onWarning } = options;
  const results = [options.results ?? []].flat();
  if (results.length === 0) refuse('usage', 'no result was given', "Give every shard's --json file.");
  const inputs = results.filter((each) => typeof each === 'string');
  const pause = (): Promise<void> => setImmediate().then(() => signal?.throwIfAborted());
  return withOutputFiles({ json, faultsOut, signaturesOut }, inputs, async (files) => {
    const shards: NamedShard[] = [];
    for (const [index, given] of results.entries()) {
      shards.push(named(given, index));
      await pause();
    }
    const result = joinShards(completeSet(shards));
    if (files.signaturesOut && !('sessions' in result))
      refuse('usage', 'these are shards of grade, which has no signatures', 'Leave out --signatures-out.');
    for (const warning of result.warnings) onWarning?.(warning);
    files.json?.write([resultJson(result)]);
    files.faultsOut?.write(faultLines(result.verdicts()));
    files.signaturesOut?.write(signatureLines(result.verdicts()));
    await pause();
    return result;
  });
}

function named(given: MergeOptions['results'][number], index: number): NamedShard {
  if (typeof given === 'string') return { name: given, result: readShardResult(given) };
  const name = `results[${index}]`;
  return { name, result: checkShardResult(given, { file: name }) };
}
