import { msg } from '../i18n/built-in.js';

export const messages = {
  hint: msg('Press {keys} to move it.', { id: 'drag.hint' }),
  lifted: msg('Picked up {label}.', { id: 'drag.lifted' }),
  instructions: msg('Choose a place with the arrow keys, then press Enter to drop or Escape to cancel.', {
    id: 'drag.instructions',
  }),
  nowhere: msg('There is nowhere to drop it.', { id: 'drag.nowhere' }),
  dropped: msg('Dropped {label}: {place}.', { id: 'drag.dropped' }),
  cancelled: msg('{label} was not moved.', { id: 'drag.cancelled' }),
  position: msg('position {position} of {count}', { id: 'drag.position' }),
};
