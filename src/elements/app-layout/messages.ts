import { msg } from '../../i18n/built-in.js';

export const messages = {
  navigation: msg('Navigation', { id: 'nav.label' }),
  find: msg('Find a page', { id: 'nav.find' }),
  noMatches: msg('No page has that name.', { id: 'nav.noMatches' }),
  skip: msg('Skip to content', { id: 'appLayout.skip' }),
  close: msg('Close', { id: 'dialog.close' }),
};
