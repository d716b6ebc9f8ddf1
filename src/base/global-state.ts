/**
 * One value for a whole process or page. A bundler may make several copies of a module, and a development server runs
 * it again after each edit. Copies of other releases share the value too, so a name must keep its shape.
 */
export function globalState<State>(name: string, create: () => State): State {
  const states = globalThis as Record<symbol, State | undefined>;
  const key = Symbol.for(`crosshatch-ui/${name}`);
  states[key] ??= create();
  return states[key];
}
