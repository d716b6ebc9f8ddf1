import { isSame } from '../base/values.js';
import { asStored } from './option-schema.js';

/** What keeping a property needs from the options. */
interface Keeper {
  get(name: string): unknown;
  update(values: object, whileEmpty: unknown): Promise<void>;
  subscribe(listener: (change: { name: string }) => unknown): () => void;
}

/** Holds a property and an option in step. While the option is empty, the property has the value it came with. */
export function keepProperty(
  options: Keeper,
  name: string,
  target: EventTarget,
  property: string,
  eventType: string,
): () => void {
  const members = target as unknown as Record<string, unknown>;
  const initial = asStored(members[property]);
  const wanted = (): unknown => options.get(name) ?? initial;
  const isInStep = (): boolean => isSame(asStored(members[property]), wanted());
  let isRestoring = false;
  const restore = (): void => {
    isRestoring = true;
    try {
      if (!isInStep()) members[property] = wanted();
    } catch (error) {
      console.error(`The stored option "${name}" was refused by its target.`, error);
    }
    isRestoring = false;
  };
  const store = (): void => {
    if (!isRestoring && !isInStep()) options.update({ [name]: members[property] }, initial).catch(console.error);
  };
  restore();
  target.addEventListener(eventType, store);
  const unsubscribe = options.subscribe((change) => change.name === name && restore());
  return () => {
    target.removeEventListener(eventType, store);
    unsubscribe();
  };
}
