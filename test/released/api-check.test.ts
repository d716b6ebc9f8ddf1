// Tests the check itself, on a small package that changes in every way that must fail and every way that must pass.
import { join } from 'node:path';
import { expect } from 'chai';
import { recordTypes } from '../../scripts/released/record-types.js';
import { brokenElements, brokenTypes, useScratchFolder, writeFile } from './api/compare.js';

/** Each is a declaration with its change written as `«before→after»`, by the subject that must be reported. */
const BREAKS = {
  narrowed: 'declare function narrowed(key: «string | number→string»): void',
  needsMore: 'declare function needsMore(key: string«→, version: number»): void',
  takesLess: 'declare function takesLess(key: string«, version?: number→»): void',
  mayFail: 'declare function mayFail(): Promise<string«→ | null»>',
  constrained: 'declare function constrained<T«→ extends object»>(item: T): T',
  overloaded: 'declare function overloaded(a: string): void; «export declare function overloaded(a: 1): void→»',
  inline: 'declare function inline(options?: { a?: 1; deep?: { b?: 1; «c?: 1→» } }): void',
  hidden: 'declare function hidden(options: Unexported): void; interface Unexported { a?: 1; «b?→renamed?»: 1 }',
  'making StrictOptions': 'interface StrictOptions { a«?→»: string }',
  FewerOptions: 'interface FewerOptions { a?: string; «b?: string→» }',
  'reading WideDetail': 'interface WideDetail { count: number«→ | null» }',
  'making Store': 'interface Store { get(): string; «→clear(): void» }',
  'reading Finder': 'interface Finder { find(key: «string | number→string»): void }',
  'reading Mode': `type Mode = 'a' «| 'b'→»`,
  'reading XA.items': 'declare class XA<T> { items: T[]«→ | string» }',
  'setting XB.label': 'declare class XB { «→readonly» label: string }',
  'setting XC.value': 'declare class XC { get value(): string; set value(value: string«| null→») }',
  'reading XD.open': 'declare class XD extends Base {} declare class Base { #private; open(key: «1 | 2→1»): void }',
  'the base class of XE': 'declare class XE «extends EventTarget→» {}',
  'new XF': 'declare class XF { constructor(a: string«→, b: string») }',
  "HTMLElementTagNameMap['x-a']": `{}; declare global { interface HTMLElementTagNameMap { 'x-a': «XB→XC» } }`,
};

const ADDITIONS = [
  'declare function wider(key: string«→ | number, options?: { a?: 1 }»): void',
  'declare function surer(): string« | null→»',
  'declare function richer(): { a: 1; «→b: 2» }',
  'interface MoreOptions { a?: string«→ | number»; «→b?: string» }',
  'interface MoreDetail { a: string; «→b: string» }',
  'interface Source<T> { fetch(): T[]; «→all?(): T[]» }',
  `type FieldType = 'text' «→| 'time'»`,
  'interface Column { type: FieldType }',
  `declare class XG { «→added: string;» column: Column; mode: 'a' «→| 'b'»; open(«→force?: boolean»): void }`,
  'declare class XH { «columns: string[]→get columns(): string[]; set columns(value: string[] | string)» }',
];

const element = (attributes, defaults, type = 'Event') => ({
  'x-a': { parameters: '', attributes, defaults, events: { 'x-change': type } },
});

describe('the check of the released API', function () {
  this.timeout(120_000);
  const scratchFolder = useScratchFolder();

  it('reports each break of a type, and no addition', () => {
    const source = [...Object.values(BREAKS), ...ADDITIONS].map((line) => `export ${line}\n`).join('');
    const [before, after] = ['$1', '$2'].map((side, index) => {
      const folder = join(scratchFolder(), `${index}`);
      writeFile(join(folder, 'index.d.ts'), source.replace(/«(.*?)→(.*?)»/g, side));
      return folder;
    });
    const entries = { 'crosshatch-ui': 'index.d.ts' };
    const record = { ...recordTypes(before, entries), elements: element({}, {}, 'CustomEvent<$.MoreDetail>') };
    const elements = element({}, {}, 'CustomEvent<$.WideDetail>');

    const subjects = Object.keys(brokenTypes(record, { folder: after, entries, elements }));
    expect(subjects).to.include.members([...Object.keys(BREAKS), 'x-change of x-a']);
    const nameIn = (subject) => subject.replace(/^(reading|making|setting) /, '');
    expect([...new Set(subjects.map(nameIn))]).to.have.members([...Object.keys(BREAKS).map(nameIn), 'x-change of x-a']);
  });

  it('reports a changed attribute or default, and no addition', () => {
    const released = element({ a: 'a', b: 'b, reflected', c: 'c', d: 'd' }, { a: '1', b: '2' });
    const today = element({ b: 'b', c: 'other', d: 'd, reflected', e: 'e' }, { a: '1', b: '3', e: '4' });
    expect(brokenElements(released, today)).to.have.all.keys(
      ...['a', 'b', 'c'].map((name) => `attribute ${name} of x-a`),
      'default of b in x-a',
    );
  });
});
