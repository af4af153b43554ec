export const Exit = { OK: 0, CHECK_FAILED: 1, BAD_INPUT: 2, BUG: 70, INTERRUPTED: 130 } as const;

let stream: NodeJS.WriteStream | undefined;

/** A failure to write, as under `2>&1 | head`, has nowhere to be reported, and must not end the run or change its status. */
export function writeErr(text: string): void {
  (stream ??= process.stderr.on('error', () => {})).write(text);
}

/** For a run that has printed its result, but must not count as a success. */
export function fail(status: number, message: string): void {
  writeErr(`faultline: ${message}\n`);
  process.exitCode = status;
}
