import { writeSync } from 'node:fs';
import { resultJson } from '../flows/output-files.js';
import { Exit, writeErr } from './exit.js';

/** Writes a command's result to standard output: as JSON under `--json -`, and otherwise as its report. */
export function print<Result extends object>(
  flags: { json?: string },
  result: Result,
  text: (result: Result) => string,
): Promise<void> {
  return Promise.resolve(writeOut(flags.json === '-' ? resultJson(result) : text(result)));
}

let stream: NodeJS.WriteStream | undefined;

/** Making `process.stdout` loads Node's streams, a tenth of a short run, so it is used only where it is needed. */
export function writeOut(text: string): void {
  let bytes = Buffer.from(text);
  try {
    // A Windows console does not take UTF-8.
    while (bytes.length > 0 && !stream && process.platform !== 'win32')
      bytes = bytes.subarray(writeSync(1, bytes));
  } catch (error) {
    // A pipe that is full, and set not to block, is left to the stream.
    if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') return onError(error as NodeJS.ErrnoException);
  }
  if (bytes.length > 0) (stream ??= process.stdout.on('error', onError)).write(bytes);
}

function onError(error: NodeJS.ErrnoException): void {
  // A reader such as `head` may stop early.
  if (error.code === 'EPIPE') return;
  writeErr(`faultline: cannot write to standard output: ${error.message}\n`);
  process.exit(Exit.BAD_INPUT);
}
