export { ServiceContainer, type ServiceChange, type ServiceContainerOptions, type ServiceInfo } from './container.js';
export {
  atStart,
  defineService,
  optional,
  type Need,
  type Service,
  type ServiceContext,
  type ServiceDefinition,
  type ServiceModule,
  type ServiceRef,
} from './definition.js';
export { defineEventBus, type EventBus } from './event-bus.js';
export type { FlagDefinition, FlagInfo, FlagSource } from './flags.js';
export type { OptionDefinition } from './option-schema.js';
export { optionModel } from './option-store.js';
export { defineOptions, type OptionChange, type OptionInfo, type UserOptions } from './options.js';
export { definePersistenceUnit } from './persistence.js';
export type { ServiceCause, ServiceState } from './run.js';
export { defineTaskQueue, type TaskContext, type TaskOptions, type TaskQueue } from './task-queue.js';
