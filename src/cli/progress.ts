import { createRequire } from 'node:module';
import type * as CliProgress from 'cli-progress';
import { grouped } from '../diagnostics/wording.js';
import type { Progress, StageProgress, Tally } from '../flows/run-options.js';
import { percent } from '../report/table.js';

type AnyProgress = Progress | Tally | StageProgress;

const QUIET_MS = 500;
const REDRAW_MS = 100;

export function runWithProgress<Options, Result>(
  flow: (options: Options) => Promise<Result>,
  options: Options,
): Promise<Result> {
  const bar = new ProgressBar();
  return flow({ ...options, onProgress: (progress: AnyProgress) => bar.update(progress) }).finally(() =>
    bar.stop(),
  );
}

/** A bar on standard error, if that is a terminal and the run is long enough to need one. */
class ProgressBar {
  private bar?: CliProgress.SingleBar;
  private nextDraw = performance.now() + QUIET_MS;

  update(progress: AnyProgress): void {
    if (performance.now() < this.nextDraw || !process.stderr.isTTY) return;
    this.nextDraw = performance.now() + REDRAW_MS;
    const { done, all, text } = describe(progress);
    if (!this.bar) {
      const { SingleBar, Presets } = createRequire(import.meta.url)('cli-progress') as typeof CliProgress;
      const format = '{bar} {percentage}%  {text}';
      // Without `linewrap` it would switch the terminal's wrapping off, and a kill would leave it so.
      this.bar = new SingleBar(
        { format, barsize: 20, clearOnComplete: true, linewrap: true },
        Presets.shades_classic,
      );
      this.bar.start(all, done, { text });
    }
    this.bar.setTotal(all);
    this.bar.update(done, { text });
  }

  stop(): void {
    this.bar?.stop();
  }
}

function describe(progress: AnyProgress): { done: number; all: number; text: string } {
  if ('stage' in progress) return { done: progress.share, all: 1, text: progress.stage };
  const count = (done: number, all: number, rest: string): ReturnType<typeof describe> => ({
    done,
    all,
    text: `${grouped(done)} of ${grouped(all)} ${rest}`,
  });
  if ('done' in progress) return count(progress.done, progress.total, 'runs');
  const { patterns, totalPatterns, faultCoverage } = progress;
  return count(
    patterns,
    totalPatterns,
    `patterns${faultCoverage ? `  coverage ${percent(faultCoverage())}` : ''}`,
  );
}
