// Instants that are written in UTC sort as their texts do, so most can be told from a bound without parsing them.

/** It leaves out 29 February, as it does all that browsers may read differently. */
const DAY = /(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31/;
const IN_UTC = new RegExp(`^[1-9]\\d{3}-(?:${DAY.source})T(?:[01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d(?:\\.\\d+)?Z$`);

const EARLIEST = Date.UTC(1000, 0);
const LATEST = Date.UTC(9999, 0);
const SECOND = 1000;

const secondText = (time: number): string => new Date(time).toISOString().slice(0, 'yyyy-mm-ddThh:mm:ss'.length);

/** Makes a function that gives -1 for a value that is surely before a time, 1 for one surely after it, or else 0. */
export function sideFinder(time: number): (value: unknown) => number {
  if (!(time > EARLIEST && time < LATEST)) return () => 0;
  const [before, after] = [secondText(time - SECOND), secondText(time + SECOND)];
  return (value) => {
    if (typeof value !== 'string' || !IN_UTC.test(value)) return 0;
    return value >= after ? 1 : value < before ? -1 : 0;
  };
}
