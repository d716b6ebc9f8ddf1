import {
  capitalized,
  docComment,
  eventName,
  isRenderer,
  isUnreserved,
  literal,
  renamedProps,
  union,
} from './describe.js';

export function vueModule(element) {
  const { name, description, type, settable, parameters, typeArguments, spec, events, slots } = element;
  const models = Object.keys(spec.models);
  const update = (prop, model) => `'onUpdate:${prop}': (value: ${type}['${model}']) => void;`;
  const mainModel = models
    .slice(0, 1)
    .map(
      (model) => `modelValue: ${settable}['${model}']; modelModifiers: { lazy?: true }; ${update('modelValue', model)}`,
    );
  const handler = (event) =>
    `${docComment(event.description)}on${capitalized(eventName(event.name))}: (event: ${event.type.text}) => void;`;
  const rendererSlot = (property) =>
    `${property === 'renderer' ? 'content' : property.replace(/Renderer$/, '')}: RendererSlot<${type}['${property}']>;`;
  const namedSlots = slots.map((slot) => slot.name).filter(Boolean);

  return `${element.imports}
    import { createComponent } from '../../vue/component.js';
    import type { CellSlots, HostProps, Instance, PlainSlot, RendererSlot } from '../../vue/props.js';

    ${element.declarations}

    interface OwnProps${parameters} extends Pick<${settable}, ${union(spec.properties.filter(isUnreserved))}> {
      ${renamedProps(element)}
      ${[...mainModel, ...models.map((model) => update(model, model)), ...events.map(handler)].join('\n')}
    }

    interface Slots${parameters} ${spec.properties.includes('columns') ? `extends CellSlots<${type}['columns']>` : ''} {
      ${['default', ...namedSlots].map((slot) => `${literal(slot)}: PlainSlot;`).join('\n')}
      ${spec.properties.filter(isRenderer).map(rendererSlot).join('\n')}
    }

    export type ${name}Props${parameters} = HostProps<OwnProps${typeArguments}>;

    ${docComment(description)}export const ${name} = /* @__PURE__ */ createComponent('${name}', ${literal(spec)}, ${literal(namedSlots)}) as
      new ${parameters}(props: ${name}Props${typeArguments}) => Instance<${type}, ${name}Props${typeArguments}, Slots${typeArguments}>;`;
}
