/**
 * Passes to their setters the properties that were set before an element was defined, and that hide those setters.
 * Lit does this only for reactive properties.
 */
export function applyEarlyProperties(element: HTMLElement): void {
  const prototype = Object.getPrototypeOf(element) as object;
  for (const [name, value] of Object.entries(element)) {
    if (!hasSetter(prototype, name)) continue;
    Reflect.deleteProperty(element, name);
    try {
      Reflect.set(element, name, value);
    } catch (error) {
      reportError(error);
    }
  }
}

function hasSetter(prototype: object | null, name: string): boolean {
  if (!prototype) return false;
  const descriptor = Object.getOwnPropertyDescriptor(prototype, name);
  return descriptor ? !!descriptor.set : hasSetter(Object.getPrototypeOf(prototype) as object | null, name);
}
