import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { FaultCounts } from '../faults/status.js';
import type { Findings, Role } from '../hls/design.js';
import type { Drawings } from '../hls/drawing.js';
import type { Part } from '../hls/verilog/module-body.js';
import type { PartEstimate } from '../testability/estimate.js';
import type { SessionResult } from './bist-result.js';
import type { CoverageResult, HasVerdicts } from './coverage-result.js';
import type { TargetResult } from './target/result.js';

/** What `synth --json` writes. Areas are in the generic library's unit, a two-input NAND. */
export interface SynthResult {
  schemaVersion: 1;
  design: string;
  /** Joined by commas, as `--method` takes them. */
  method: string;
  width: number;
  /** The controller's states beside the idle one. For straight-line code they are the clocks of a call. */
  steps: number;
  /** If iterations overlap: the fewest clocks between two starts, and how many starts late a sample's outputs come. */
  overlap?: { period: number; lag: number };
  units: UnitResult[];
  registers: { name: string; width: number; role: Role; values: string[] }[];
  multiplexerInputs: number;
  sessions: SessionResult[];
  /** The methods' own figures, such as their papers' bounds and costs. */
  figures: Record<string, number>;
  /** Its tables, such as area against test time. */
  tables?: Findings['tables'];
  estimate: SynthEstimate;
  measured: Measurement;
  /** Under `freeControl`, the data path alone under the same kind of test, with its control lines as inputs. */
  freeControl?: Omit<Measurement, 'overhead'>;
  /** Under `targetCoverage`, the search that chose this design. */
  target?: TargetResult;
  /** How many calls the gates were checked on against the interpreter. The bench makes the same ones. */
  callsChecked: number;
  /** The searches that stopped early, whose results may not be the best. */
  limitsReached: string[];
  written: string[];
  warnings: Diagnostic[];
  timing: { synthesiseMs: number; loadMs: number; simulateMs: number };
}

export interface SynthEstimate extends PartEstimate {
  /** The area above that of the method `plain`, in percent. */
  overhead: number;
  testCoverage?: number;
  testCycles?: number;
  parts: Partial<Record<Part, PartEstimate>>;
  /** As the papers reckon: area by counting gates, and full coverage of whatever a self-test or full scan exercises. */
  assumed: PartEstimate & { overhead: number };
}

export interface PartMeasurement {
  area: number;
  faults: FaultCounts;
  faultCoverage: number;
  testCoverage: number;
}

/** The whole design as seen from its pins. */
export interface Measurement
  extends PartMeasurement, Pick<CoverageResult, 'collapsed' | 'statuses' | 'netlist' | 'modules' | 'curve'> {
  /** Its own self-test, by signature; or random or generated patterns, with any scan cells loadable and observable. */
  stimulus: 'self-test' | 'random' | 'atpg';
  patterns: number;
  seed?: string;
  /** For a generated test, its effort, and the percentage of faults that it detected or proved to have no test. */
  effort?: number;
  efficiency?: number;
  scannedFlipFlops: number;
  /** The clocks that a tester needs, start pulses and scan shifts included. */
  testCycles: number;
  overhead: number;
  parts: Partial<Record<Part | 'ports', PartMeasurement>>;
}

export interface UnitResult {
  name: string;
  type: string;
  width: number;
  /** Absent if lowering leaves it no gates, because nothing reads it or its operands are constant. */
  faultCoverage?: number;
  /** If a self-test takes it in. */
  test?: {
    session: number;
    generators: [string, string];
    signature: string;
    /** Its fault coverage alone under as many random patterns, as the mean of a few seeds. */
    alone?: number;
    /** Why it falls more than a point short of that. */
    causes: string[];
  };
  /** Why a self-test leaves it out. */
  untested?: string;
}

export interface Synthesis extends SynthResult, HasVerdicts {
  /** The schedule and the data path, as `out` gets them. They are not part of the JSON. */
  drawings(): Promise<Drawings>;
}
