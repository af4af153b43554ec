// One of several operations, with shifts by a variable count.
export function alu(code: u3, a: word, b: word, count: u3): { value: word; zero: u1 } {
  let value: word = a;
  switch (code) {
    case 0:
      value = a + b;
      break;
    case 1:
      value = a - b;
      break;
    case 2:
      value = a & b;
      break;
    case 3:
      value = a | b;
      break;
    case 4:
      value = a << count;
      break;
    case 5:
      value = a >> count;
      break;
    default:
      value = a ^ b;
  }
  return { value, zero: value === 0 };
}
