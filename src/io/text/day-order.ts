export const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4})(?!\d)/;

/** Whether a date shows that its file puts the day first, or that it does not. Undefined if it shows neither. */
export function showsDayFirst(text: string): boolean | undefined {
  const match = YEAR_LAST.exec(text);
  if (match === null) return undefined;
  const [first, second] = [Number(match[1]) > 12, Number(match[3]) > 12];
  return first === second ? undefined : first;
}
