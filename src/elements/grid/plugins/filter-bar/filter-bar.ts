import type { BuiltInPlugin } from '../../contract/context.js';

export const plugin: BuiltInPlugin = () => ({});
