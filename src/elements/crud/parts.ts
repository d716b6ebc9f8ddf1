// What a CRUD can list a source's rows without. index.ts brings all of it at once, and the loader none.
import { OnDemand } from '../../base/on-demand.js';

export const menus = new OnDemand(() => import('../context-menu/button-menu.js'));
export const writing = new OnDemand(() => import('./writing.js'));
