// scripts/locales.js makes a module of each XLIFF file. This lets a fresh checkout type-check before it has run.
declare module '*.xlf.js' {
  export const templates: Record<string, string>;
}
