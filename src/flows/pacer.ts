const PAUSE_EVERY_MS = 20;

/** For a long search to await often. Now and then it calls `report`, and pauses so that signals get in. */
export function pacer<Args extends unknown[]>(
  report?: (...args: Args) => void,
): (...args: Args) => Promise<void> {
  let nextPause = performance.now() + PAUSE_EVERY_MS;
  return async (...args) => {
    if (performance.now() < nextPause) return;
    report?.(...args);
    await new Promise(setImmediate);
    nextPause = performance.now() + PAUSE_EVERY_MS;
  };
}
