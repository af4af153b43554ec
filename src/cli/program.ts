import { Command, CommanderError } from 'commander';
import { InputError } from '../diagnostics/diagnostic.js';
import { ownVersion } from '../flows/version.js';
import { diagnosticText } from '../report/diagnostic-text.js';
import { addAtpg } from './atpg.js';
import { addBist } from './bist.js';
import { addCalibrate } from './calibrate.js';
import { Exit, writeErr } from './exit.js';
import { addGrade } from './grade.js';
import { addInit } from './init.js';
import { Interrupted } from './interruption.js';
import { addLower } from './lower.js';
import { addMerge } from './merge.js';
import { addMethods } from './methods.js';
import { addPartialScan } from './partial-scan.js';
import { writeOut } from './print.js';
import { addRegress } from './regress.js';
import { addSynth } from './synth.js';
import { addValidate } from './validate.js';

function exitStatus(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? Exit.OK : Exit.BAD_INPUT;
  if (error instanceof InputError) {
    writeErr(diagnosticText('error', error.diagnostic));
    return Exit.BAD_INPUT;
  }
  if (error instanceof Interrupted) {
    writeErr('faultline: interrupted before there was any result\n');
    return Exit.INTERRUPTED;
  }
  const detail = error instanceof Error ? error.stack : String(error);
  writeErr(
    `faultline: internal error. This is a bug in faultline; please report it with what follows.\n${detail}\n`,
  );
  return Exit.BUG;
}

process.on('uncaughtException', (error) => process.exit(exitStatus(error)));

const program = new Command('faultline')
  .description('How many manufacturing faults does this test catch?')
  .version(ownVersion())
  .showHelpAfterError('  Add --help to see the options.')
  .configureOutput({ writeOut, writeErr })
  .exitOverride();
addGrade(program);
addBist(program);
addAtpg(program);
addPartialScan(program);
addMerge(program);
addLower(program);
addSynth(program);
addValidate(program);
addCalibrate(program);
addMethods(program);
addRegress(program);
addInit(program);

program.parseAsync().catch((error: unknown) => (process.exitCode = exitStatus(error)));
