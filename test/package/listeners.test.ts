import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { recordElements } from '../../scripts/released/record-elements.js';
import { tsgo, useScratchFolder, writeFile } from '../released/api/compare.js';

const manifest = JSON.parse(readFileSync('custom-elements.json', 'utf8'));

const HEAD = `
  import * as $ from 'crosshatch-ui';
  interface T { id: number; name: string }
  type IsSame<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;
  declare function some<Type>(): Type;`;

function everyEvent() {
  const classes = manifest.modules.flatMap(({ declarations }) => declarations);
  return Object.entries(recordElements(manifest)).flatMap(([tag, { events, parameters }]) => {
    const element = `some<$.${classes.find(({ tagName }) => tagName === tag).name}${parameters && '<T>'}>()`;
    return Object.entries(events)
      .filter(([name]) => name.startsWith('x-'))
      .flatMap(([name, type]) =>
        ['addEventListener', 'removeEventListener'].map(
          (method) => `${element}.${method}('${name}', (event) => true satisfies IsSame<typeof event, ${type}>);`,
        ),
      );
  });
}

const UNTYPED_LISTENERS = `
  const grid = document.querySelector('x-grid')!;
  grid.addEventListener('x-sort-change', (event: Event) => event.type, { once: true });
  grid.addEventListener('x-sort-change', (event) => (event as CustomEvent<$.GridSortDetail>).detail.sort);
  grid.addEventListener('x-sort-change', ((event: CustomEvent<{ own: 1 }>) => {}) as EventListener);
  grid.removeEventListener('x-sort-change', { handleEvent() {} }, true);
  grid.addEventListener('my-event', (event) => event.type);
  grid.addEventListener(some<string>(), some<EventListener>());
  grid.addEventListener('keydown', (event) => event.key);
  grid satisfies HTMLElement satisfies EventTarget;
  class Logging extends $.XGrid<T> {
    override addEventListener(type: string, listener: EventListenerOrEventListenerObject, options?: boolean | AddEventListenerOptions) {
      super.addEventListener(type, listener, options);
    }
  }
  // @ts-expect-error
  grid.addEventListener('x-sort-change', (event) => event.detail.missing);`;

describe('listeners in TypeScript', function () {
  this.timeout(120_000);
  const scratchFolder = useScratchFolder();

  it('get the type of every event in the manifest, and may still be of any other kind', () => {
    const lines = [HEAD, ...everyEvent(), UNTYPED_LISTENERS].join('\n').split('\n');
    const file = join(scratchFolder(), 'program.ts');
    writeFile(file, lines.join('\n'));
    const options = '--ignoreConfig --noEmit --strict --module nodenext --target es2023'.split(' ');
    const withLine = (error) => `${error}\n${lines[/program\.ts\((\d+)/.exec(error)?.[1] - 1] ?? ''}`;
    expect(lines).to.have.length.above(100);
    expect(tsgo(...options, file).map(withLine)).to.deep.equal([]);
  });
});
