// The Hamming distance of two words, and how often it has passed a limit.
let alarms: u6 = 0;

export function ones(a: word, b: word, limit: u3): { distance: u5; raised: u6 } {
  let rest: word = a ^ b;
  let distance: u5 = 0;
  while (rest !== 0) {
    rest &= rest - 1;
    distance++;
  }
  if (distance > limit) alarms++;
  return { distance, raised: alarms };
}
