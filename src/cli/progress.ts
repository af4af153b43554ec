import { createRequire } from 'node:module';
import type * as CliProgress from 'cli-progress';
import { grouped } from '../diagnostics/wording.js';
import type { Progress, Tally } from '../flows/run-options.js';
import { percent } from '../report/table.js';

const QUIET_MS = 500;
const REDRAW_MS = 100;

export function runWithProgress<Options, Result>(
  flow: (options: Options) => Promise<Result>,
  options: Options,
): Promise<Result> {
  const bar = new ProgressBar();
  return flow({ ...options, onProgress: (progress: Progress | Tally) => bar.update(progress) }).finally(() =>
    bar.stop(),
  );
}

/** A bar on standard error, if that is a terminal and the run is long enough to need one. */
class ProgressBar {
  private bar?: CliProgress.SingleBar;
  private nextDraw = performance.now() + QUIET_MS;

  update(progress: Progress | Tally): void {
    if (performance.now() < this.nextDraw || !process.stderr.isTTY) return;
    this.nextDraw = performance.now() + REDRAW_MS;
    const [done, all, noun] =
      'patterns' in progress
        ? [progress.patterns, progress.totalPatterns, 'patterns']
        : [progress.done, progress.total, progress.noun ?? 'runs'];
    const payload = {
      done: grouped(done),
      all: grouped(all),
      coverage:
        'patterns' in progress && progress.faultCoverage
          ? `coverage ${percent(progress.faultCoverage())}`
          : '',
    };
    if (!this.bar) {
      const { SingleBar, Presets } = createRequire(import.meta.url)('cli-progress') as typeof CliProgress;
      const format = `{bar} {percentage}%  {done} of {all} ${noun}  {coverage}`;
      // Without `linewrap` it would switch the terminal's wrapping off, and a kill would leave it so.
      this.bar = new SingleBar(
        { format, barsize: 20, clearOnComplete: true, linewrap: true },
        Presets.shades_classic,
      );
      this.bar.start(all, done, payload);
    }
    this.bar.setTotal(all);
    this.bar.update(done, payload);
  }

  stop(): void {
    this.bar?.stop();
  }
}
