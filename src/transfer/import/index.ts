export { planImport } from './plan.js';
export type { ImportMode, ImportOptions, ImportPlan, ImportReport, ImportRow } from './types.js';
