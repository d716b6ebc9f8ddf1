import { capitalized, docComment, eventName, isUnreserved, literal, renamedProps, union } from './describe.js';

export function reactModule(element) {
  const { name, tagName, description, type, settable, parameters, typeArguments, spec, events, attributes } = element;
  const handler = (prop, event) =>
    `${docComment(event.description)}${literal(prop)}: Handler<${type}, ${event.type.text}>;`;
  const defaults = Object.keys(spec.models).map((model) => [`default${capitalized(model)}`, model]);
  const isPlain = (property) => !defaults.some(([prop]) => prop === property);
  const anyArguments = typeArguments.replace(/\w+/g, 'any');
  const tagAttributes = attributes.filter((attribute) => !spec.properties.includes(attribute.name));

  return `'use client';${element.imports}
    import type { ReactNode } from 'react';
    import { createComponent } from '../../react/component.js';
    import type { Handler, HostProps, ReactProperties } from '../../react/props.js';

    ${element.declarations}

    interface OwnProps${parameters} extends ReactProperties<${settable}, ${union(spec.properties.filter(isUnreserved).filter(isPlain))}> {
      ${renamedProps(element)}
      ${defaults.map(([prop, model]) => `${docComment(`The first \`${model}\`, where the element keeps it itself.`)}${prop}: ${settable}['${model}'];`).join('\n')}
      ${events.map((event) => handler(`on${capitalized(eventName(event.name))}`, event)).join('\n')}
    }

    export type ${name}Props${parameters} = HostProps<${type}, OwnProps${typeArguments}>;

    ${docComment(description)}export const ${name} = /* @__PURE__ */ createComponent('${name}', ${literal(spec)}) as
      ${parameters}(props: ${name}Props${typeArguments}) => ReactNode;

    interface TagProps${parameters} extends Pick<${settable}, ${union(spec.properties.filter(isUnreserved))}> {
      ${tagAttributes.map((attribute) => `${docComment(attribute.description)}${literal(attribute.name)}: ${type}['${attribute.fieldName}'] | string;`).join('\n')}
      ${events.flatMap((event) => (event.name.startsWith('x-') ? handler(`on${event.name}`, event) : [])).join('\n')}
    }

    declare module 'react' {
      namespace JSX {
        interface IntrinsicElements {
          '${tagName}': HostProps<CustomElement${anyArguments}, TagProps${anyArguments}>;
        }
      }
    }`;
}
