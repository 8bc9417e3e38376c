/**
 * This machine's wall-clock time, as `2027-01-02T09:30`.
 * It is the default for dates that the user leaves out.
 */
export function localTime(): string {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
}
