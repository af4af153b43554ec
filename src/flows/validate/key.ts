import { createHash } from 'node:crypto';

/** Equal for equal data. */
export function keyOf(...data: unknown[]): string {
  const text = JSON.stringify(data, (_, value: unknown) => (typeof value === 'bigint' ? `${value}n` : value));
  return createHash('sha256').update(text).digest('base64');
}
