// Follows a target by at most one step a call, and counts the calls in which it lags.
let level: word = 0;
let lagging: u4 = 0;

export function slew(target: word, step: word): { output: word; lags: u4 } {
  if (target > level) {
    if (target - level > step) level += step;
    else level = target;
  } else if (level - target > step) level -= step;
  else level = target;
  if (level !== target) lagging++;
  return { output: level, lags: lagging };
}
