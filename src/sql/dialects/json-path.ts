import { EACH, type JsonStep } from './dialect.js';

function stepText(step: JsonStep): string {
  if (step === EACH) return '[*]';
  return typeof step === 'number' ? `[${step}]` : `.${JSON.stringify(step)}`;
}

/** What follows the `$` of a path through JSON. */
export const pathText = (steps: JsonStep[]): string => steps.map(stepText).join('');
