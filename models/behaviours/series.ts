// A sum of products, in a loop whose length is an input.
export function series(n: word, x: word): word {
  let sum: word = 0;
  for (let i = 0; i < n; i++) sum += i * x;
  return sum;
}
