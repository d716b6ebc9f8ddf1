import type { TemplateResult } from 'lit';
import { icon } from '../../core/icons.js';

const EYE = 'M1.5 8S4 3.5 8 3.5 14.5 8 14.5 8 12 12.5 8 12.5 1.5 8 1.5 8M8 6.3a1.7 1.7 0 1 0 0 3.4 1.7 1.7 0 0 0 0-3.4';
const STRIKE = 'M2.5 13.5l11-11';

export const eyeIcon = (isStruck = false): TemplateResult => icon(isStruck ? EYE + STRIKE : EYE);
