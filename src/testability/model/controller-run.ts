import { IDLE } from '../../hls/machine.js';
import { overlapTimingOf } from '../../hls/overlap.js';
import type { Exposure } from './exposure.js';
import type { Sketch } from './sketch.js';
import { CORRUPT, type Frame, HOLD, LOAD, NOTHING, type Trace } from './trace.js';

/** The controller's state after a branch on X, until a reset; and what the data path sees of it in a pause. */
const [LOST, PAUSED] = [-1, -2];

/** The design's own controller, stepping a trace. */
export class ControllerRun {
  /** It may be a code that no state has, if a scan chain loaded it. */
  state = IDLE;
  private readonly frames = new Map<number, Frame>();
  private readonly restartsIn: number;

  /** `seen` are the nodes that the tester sees in every clock, and `captured` the registers that it unloads. */
  constructor(
    private readonly sketch: Sketch,
    private readonly exposure: Exposure,
    private readonly seen: number[],
    private readonly captured: number[] = [],
  ) {
    const { design } = sketch;
    this.restartsIn = overlapTimingOf(design)?.restarts ? design.machine.states.length - 1 : IDLE;
  }

  /** While a chain shifts, every register holds. In a pause, only the controller waits. */
  clock(trace: Trace, start: boolean, reset: boolean, waits?: 'shift' | 'pause'): void {
    const { sketch, exposure } = this;
    const [state, shifts] = [waits === 'pause' ? PAUSED : this.state, waits === 'shift'];
    const starts = start && (state === IDLE || state === this.restartsIn);
    const key = 8 * state + 4 * Number(starts) + 2 * Number(reset) + Number(shifts);
    if (!this.frames.has(key)) this.frames.set(key, this.frameOf(state, starts, reset, shifts));
    trace.clock(this.frames.get(key)!);
    if (reset) this.state = IDLE;
    if (reset || waits || state === LOST) return;
    const exit = sketch.design.machine.states.at(state)?.exit;
    const condition = exit?.kind === 'branch' ? trace.valueOf(sketch.conditions.get(state)!) : 0;
    if (condition === undefined) return void (this.state = LOST);
    if (exit) exposure.exits.set(state, (exposure.exits.get(state) ?? 0) | (1 << condition));
    if (state === IDLE || state === this.restartsIn) this.state = starts ? IDLE + 1 : IDLE;
    else if (exit?.kind === 'branch') this.state = condition ? exit.whenOne : exit.whenZero;
    else this.state = exit?.kind === 'goto' ? exit.target : IDLE;
  }

  private frameOf(state: number, starts: boolean, reset: boolean, shifts: boolean): Frame {
    const { sketch } = this;
    const active = [...(state === IDLE ? [] : [state]), ...(starts ? [IDLE] : [])];
    const choices = Int32Array.from(sketch.nodes, (node): number => {
      switch (node.kind) {
        case 'multiplexer': {
          if (reset && node.onReset !== NOTHING) return node.onReset;
          const selecting = node.isSteady ? state : active.find((each) => node.select.has(each));
          return node.select.get(selecting ?? LOST) ?? NOTHING;
        }
        case 'unit':
          return node.unit.select.get(state) ?? 0;
        case 'register':
          if (shifts) return HOLD;
          if (reset && node.initial !== undefined) return LOAD;
          if (state === LOST) return CORRUPT;
          return !node.loads || active.some((each) => node.loads!.has(each)) ? LOAD : HOLD;
        default:
          return Number(
            !('states' in node && node.states) || node.states.some((each) => active.includes(each)),
          );
      }
    });
    const condition = reset || shifts ? undefined : sketch.conditions.get(state);
    return {
      choices,
      seen: condition === undefined ? this.seen : [...this.seen, condition],
      captured: this.captured,
    };
  }
}
