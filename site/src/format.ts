/** How numbers and lists are written. */

export const percent = (share: number, digits = 1): string => `${(share * 100).toFixed(digits)}%`;

export const signed = (value: number, digits = 3): string =>
  value
    .toFixed(digits)
    .replace(/^-(?=[0.]*$)/, "")
    .replace("-", "−");

export const whole = (count: number): string => count.toLocaleString("en");

export const counted = (count: number, noun: string): string => `${whole(count)} ${noun}${count === 1 ? "" : "s"}`;

export const pValue = (p: number): string => (p < 0.001 ? "p < 0.001" : `p = ${p.toFixed(3)}`);

export function plain(value: number): string {
  if (Number.isNaN(value)) return "";
  if (Math.abs(value) >= 1e8 || (Math.abs(value) < 1e-3 && value !== 0)) return value.toExponential(2);
  return signed(value, Number.isInteger(value) ? 0 : Math.abs(value) < 1000 ? 3 : 1);
}

export function listing(items: string[], most: number): string {
  return items.length > most ? `${items.slice(0, most).join(", ")} and ${items.length - most} more` : items.join(", ");
}
