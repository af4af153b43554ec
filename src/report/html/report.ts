import type { AtpgResult } from '../../flows/atpg-result.js';
import type { BistResult } from '../../flows/bist-result.js';
import type { GradeResult } from '../../flows/grade-result.js';
import type { RegressResult } from '../../flows/regress-result.js';
import type { SynthResult } from '../../flows/synth-result.js';
import type { ValidateResult } from '../../flows/validate.js';
import { atpgPage } from './atpg-page.js';
import { bistPage } from './bist-page.js';
import { htmlDocument } from './document.js';
import { gradePage } from './grade-page.js';
import { regressPage } from './regress-page.js';
import { synthPage } from './synth-page.js';
import { validatePage } from './validate-page.js';

export type Reportable = GradeResult | BistResult | AtpgResult | SynthResult | ValidateResult | RegressResult;

/**
 * A result as one self-contained web page, as `--html` writes it.
 * A result that has been through JSON gives a page without the fault list and the drawings.
 */
export async function htmlReport(result: Reportable): Promise<string> {
  if ('cases' in result) return htmlDocument(regressPage(result));
  if ('metrics' in result) return htmlDocument(validatePage(result));
  if ('measured' in result) return htmlDocument(await synthPage(result));
  if ('efficiency' in result) return htmlDocument(atpgPage(result));
  return htmlDocument('sessions' in result ? bistPage(result) : gradePage(result));
}
