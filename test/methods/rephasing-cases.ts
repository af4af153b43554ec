import { constraintsOf } from '../../src/flows/synth-options.js';
import { readBehaviour } from '../../src/hls/front/read-behaviour.js';
import { rephasing } from '../../src/methods/rephasing/rephasing.js';
import { synthesise } from '../../src/methods/synthesise.js';
import { file } from '../support/files.js';

export const read = (path, width = 8) => readBehaviour(path, { width, warn() {} });
export const parsed = (text) => read(file('b.ts', text));
export const designOf = (behaviour, settings = {}, methods = [rephasing]) =>
  synthesise(behaviour, methods, {
    constraints: constraintsOf(settings),
    options: settings.option,
    limitReached() {},
  });
export const WAVE = { latency: { mul: 2 } };
