/** The program ended in a way that leaves its construct tree in doubt. */
export class AppStopped extends Error {}

interface Replacements {
  readonly exit: (status?: number | string | null) => void;
  readonly stdout?: NodeJS.WriteStream;
}

/** A view of `base` with some members replaced. `base` itself stays as it is for all other code. */
export function processWith(base: object, replacements: Replacements): object {
  return new Proxy(base, {
    get: (target, key) =>
      Reflect.get(Object.hasOwn(replacements, key) ? replacements : target, key),
    set: (target, key, value) => Reflect.set(target, key, value),
  });
}
