export const SIZES = [10, 1000, 10_000] as const;

export interface Figures {
  readonly seconds: number;
  readonly mebibytes: number;
}

/** A case may take at most this many times as long as another, at this size. */
const TIME_TARGETS: readonly (readonly [
  name: string,
  hosts: number,
  most: number,
  against: string,
])[] = [
  ["synth ts", 10, 1.2, "cdk8s"],
  ["synth ts", 1000, 0.75, "cdk8s"],
  ["synth ts", 10_000, 0.6, "cdk8s"],
  ["synth yaml", 10_000, 1.4, "synth ts"],
  ["synth ts again", 1000, 1, "synth ts"],
  ["synth ts again", 10_000, 1, "synth ts"],
  ["validate conf", 10_000, 0.15, "bareos-dir -t"],
  ["coverage", 10_000, 1.5, "validate conf"],
  ["coverage 200 schedules", 10_000, 1.5, "validate 200 schedules"],
];
const BASELINES = ["cdk8s", "bareos-dir -t"];
const MOST_MEBIBYTES = 400;
const MOST_GROWTH = 12;

/** A table of each target with what was measured. A target whose cases did not run is left out. */
export function targetLines(results: ReadonlyMap<string, ReadonlyMap<number, Figures>>): string[] {
  const row = (target: string, value: number, most: number, unit: string, note = "") =>
    Number.isFinite(value)
      ? [
          `| ${target} | ${most}${unit} | ${value.toFixed(unit === "×" ? 2 : 0)}${unit}${note} | ${value <= most ? "met" : "missed"} |`,
        ]
      : [];
  const figure = (name: string, hosts: number, key: keyof Figures) =>
    results.get(name)?.get(hosts)?.[key] ?? Number.NaN;
  const commands = [...results.keys()].filter((name) => !BASELINES.includes(name));
  const worst = (target: string, most: number, unit: string, of: (name: string) => number) => {
    const [first, ...others] = [...commands].sort((a, b) => of(b) - of(a));
    const shown = first === undefined ? [] : [first, ...others.filter((name) => of(name) > most)];
    return shown.flatMap((name) => row(target, of(name), most, unit, ` (${name})`));
  };
  const growth = (key: keyof Figures) => (name: string) =>
    figure(name, 10_000, key) / figure(name, 1000, key);
  return [
    "| target | at most | measured | |",
    "| --- | --- | --- | --- |",
    ...TIME_TARGETS.flatMap(([name, hosts, most, against]) =>
      row(
        `${name} against ${against}, ${hosts.toLocaleString("en")} hosts`,
        figure(name, hosts, "seconds") / figure(against, hosts, "seconds"),
        most,
        "×",
      ),
    ),
    ...worst("peak memory at 10,000 hosts", MOST_MEBIBYTES, " MiB", (name) =>
      figure(name, 10_000, "mebibytes"),
    ),
    ...worst("time, from 1,000 to 10,000 hosts", MOST_GROWTH, "×", growth("seconds")),
    ...worst("memory, from 1,000 to 10,000 hosts", MOST_GROWTH, "×", growth("mebibytes")),
  ];
}
