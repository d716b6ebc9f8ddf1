import { plainMsg } from './source-messages.js';

/** The words for values, wherever one is shown as text. */
export const valueMessages = {
  yes: plainMsg('Yes', { id: 'grid.yes' }),
  no: plainMsg('No', { id: 'grid.no' }),
};
