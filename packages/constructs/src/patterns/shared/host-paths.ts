const LINUX_FOLDER = /^\/etc\/bareos\//;
const WINDOWS_FOLDER = "C:/ProgramData/Bareos/";

/** A path that is stated once for many machines, as it is on one of them. */
export function pathOn(host: string, isWindows: boolean, path: string): string {
  const own = path.replaceAll("{host}", () => host);
  return isWindows ? own.replace(LINUX_FOLDER, WINDOWS_FOLDER) : own;
}
