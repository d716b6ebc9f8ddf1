export type Output = Pick<Console, 'log' | 'error'>;

/** What follows `crosshatch NAME DATABASE`, by the name of the option. */
export type Flags = Record<string, string | boolean | undefined>;

export interface Command {
  summary: string;
  /** An option with a `value` takes one, which that word stands for in the help. */
  options: Record<string, { value?: string; summary: string }>;
  /** It is loaded late, so that a missing package gets a message like any other failure. */
  load(): Promise<(location: string, flags: Flags, output: Output) => Promise<void>>;
}
