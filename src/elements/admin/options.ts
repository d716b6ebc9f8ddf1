import type { Key } from '../../base/keys.js';
import type { EventDetail } from '../../core/events.js';
import type { Renderer } from '../../core/renderer.js';
import type { PartialRepository } from '../../data/index.js';
import type { Model } from '../../model/index.js';
import type { XCrud } from '../crud/index.js';

export type Values = Record<string, unknown>;

/** A source that has a model. */
export type Table = PartialRepository<Values> & { model: Model<Values> };

/** What a screen of your own is told. */
export interface AdminContext {
  /** Every source, by the name of its model. */
  sources: Readonly<Record<string, Table>>;
  /** What follows the screen's name in the address: `7` in `#/orders/7`. */
  key?: string;
}

/** How the screen of a model differs from the usual one, or under any other name a further screen. */
export interface AdminScreen {
  /** Its name in the navigation. The default is made from the model's. */
  label?: string;
  /** The key of a message to use instead of `label`. */
  labelKey?: string;
  /** The heading, or the key of a message, under which the navigation lists it. */
  group?: string;
  /** Leaves it out of the navigation. Links still lead to it. */
  hidden?: boolean;
  /** Changes each CRUD that is made for the model, also one that lists another record's children. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- Each model has records of its own type.
  configure?: (crud: XCrud<any>) => void;
  /** Draws the screen, in place of a CRUD. */
  renderer?: Renderer<[context: AdminContext]>;
}

export type AdminScreens = Readonly<Record<string, AdminScreen | undefined>>;

export interface AdminScreenDetail extends EventDetail {
  name: string;
  label: string;
  /** The key in the address, if there is one. */
  key?: Key;
  /** The title of the open record, if it has one. */
  title?: string;
}
