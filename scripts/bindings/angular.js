import { camelCase, docComment, isFlag, isNumber, literal } from './describe.js';

export function angularModule(element) {
  const { name, tagName, description, type, settable, parameters, properties, events, models, isField } = element;
  const transformOf = (property) => (isFlag(property) ? 'toFlag' : isNumber(property) ? 'toNumber' : undefined);
  const input = (property) => {
    const options = transformOf(property) ? `{ transform: ${transformOf(property)} }` : '';
    return `${docComment(property.description)}@Input(${options}) ${property.name}: InputOf<${settable}, '${property.name}'>;`;
  };
  // Angular listens to the DOM event as well as to an output of its name, so these need only lend their types.
  const typedEvent = (event) =>
    `${docComment(event.description)}@Output('${event.name}') readonly ${camelCase(event.name)} = new EventEmitter<${event.type.text}>();`;
  const modelOutput = (model) => `@Output() readonly ${model}Change = new EventEmitter<${type}['${model}']>();`;
  const providers = isField ? `, providers: fieldProviders(() => ${name})` : '';

  return `${element.imports}
    import { Directive, EventEmitter, Input, Output } from '@angular/core';
    import { ElementDirective, toFlag, toNumber, type InputOf } from '../../angular/element-directive.js';
    ${isField ? "import { FieldDirective, fieldProviders } from '../../angular/field-directive.js';" : ''}

    ${element.declarations}

    ${docComment(description)}@Directive({ selector: '${tagName}', exportAs: '${camelCase(tagName)}'${providers} })
    export class ${name}${parameters} extends ${isField ? 'FieldDirective' : 'ElementDirective'}<${type}> {
      ${properties.map(input).join('\n')}
      ${events.flatMap((event) => (event.name.startsWith('x-') ? typedEvent(event) : [])).join('\n')}
      ${Object.keys(models).map(modelOutput).join('\n')}

      protected override models(): Record<string, string[]> {
        return ${literal(models)};
      }
    }`;
}
