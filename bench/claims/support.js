// What the scripts of this folder share.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const example = (name) =>
  fileURLToPath(new URL(`../../testbenches/behaviours/${name}.ts`, import.meta.url));

export const rounded = (value, places = 1) => Number(value.toFixed(places));

/** A folder that goes when the script ends. */
export function scratchFolder() {
  const path = mkdtempSync(join(tmpdir(), 'faultline-claims-'));
  process.on('exit', () => rmSync(path, { recursive: true, force: true }));
  return path;
}

/** Runs the parts that the command line names, or all of them. */
export async function runParts(parts) {
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
  for (const name of names) {
    if (!Object.hasOwn(parts, name)) throw new Error(`The parts are ${Object.keys(parts).join(', ')}.`);
    console.log(`\n${name}`);
    await parts[name]();
  }
}
