const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** The value of a plain decimal number. */
export function readDecimal(text: string): number | undefined {
  const plain = text.trim().replaceAll("−", "-");
  return DECIMAL.test(plain) && Number.isFinite(Number(plain)) ? Number(plain) : undefined;
}

/** The value of a decimal number or of a fraction such as 1/3. */
export function readNumber(text: string): number | undefined {
  const parts = text.split("/").map(readDecimal);
  if (parts.length > 2 || parts.includes(undefined)) return undefined;
  const value = parts[0]! / (parts[1] ?? 1);
  return Number.isFinite(value) ? value : undefined;
}
