import type { TargetResult } from '../../flows/target/result.js';
import { escapeRows, FRONT_NOTE, frontRows, rankingRows, trialRows, verdictText } from '../target-text.js';
import type { Content } from './markup.js';
import { card, grid, note, notice, row } from './widgets.js';

export function targetNotice(target: TargetResult): Content {
  return notice(target.met ? 'good' : 'poor', [verdictText(target), ...(target.blockers?.reasons ?? [])]);
}

export function targetCards(target: TargetResult): Content {
  const escapes = escapeRows(target);
  return [
    row(
      card('The front', grid(frontRows(target)), note(FRONT_NOTE)),
      card('Ranking', grid(rankingRows(target))),
    ),
    row(card('Trials', grid(trialRows(target), 3)), escapes.length > 0 && card('Escapes', grid(escapes, 2))),
  ];
}
