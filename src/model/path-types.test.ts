import { expect } from 'chai';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

// Each `@ts-expect-error` is itself an error unless the line below it fails to compile.
const PROGRAM = `
import type { Filter, Sort } from '../data/index.js';
import type { CrudFields, XCrud } from '../elements/crud/index.js';
import type { FormEntry, XForm } from '../elements/form/index.js';
import type { GridColumn, GridColumns, XGrid } from '../elements/grid/index.js';
import type { Grant } from '../server/index.js';
import { defineModel, type PathOf, type RecordOf } from './index.js';

const address = defineModel({ name: 'address', fields: { city: { type: 'text' } } });
const employee = defineModel({
  name: 'employee',
  fields: {
    name: { type: 'text' },
    managerId: { type: 'reference', to: 'self' },
    friendIds: { type: 'reference', to: 'self', multiple: true },
    home: { type: 'object', of: address },
    addresses: { type: 'list', of: address },
  },
});
type Employee = RecordOf<typeof employee>;
type Path = PathOf<typeof employee>;
interface Folder { name: string; made: Date; parent?: Folder; children: Folder[] }
type Nest = string | Nest[];

const good: Path[] = ['id', 'managerId.name', 'friendIds.name', 'home.city', 'addresses.city', 'addresses.0.city'];
const deep: PathOf<Folder>[] = ['parent.parent.name', 'children.0.children.made'];
const nest: PathOf<{ nest: Nest }> = 'nest.0.1';
const untyped: [PathOf<unknown>, PathOf<any>, PathOf<Record<string, unknown>>] = ['a', 'b.c', 'd'];
const checked: [GridColumns<Employee, Path>, FormEntry<Path>, Filter<Path>, Sort<Path>, Grant<Path>] = [
  ['name', { key: 'size', value: ({ name }) => name?.length }, { columns: [{ path: 'home.city' }] }],
  { section: 'Home', fields: [{ path: 'home', fields: ['city'] }] },
  { not: { path: 'name', op: 'empty' } },
  { path: 'managerId.name', direction: 'asc' },
  { hidden: ['home'] },
];

// @ts-expect-error
const a: Path = 'name.first';
// @ts-expect-error
const b: PathOf<Folder> = 'made.getTime';
// @ts-expect-error
const c: GridColumns<Employee, Path> = [{ columns: [{ path: 'home.ctiy' }] }];
// @ts-expect-error
const d: FormEntry<Path> = { section: 'Home', fields: ['nmae'] };
// @ts-expect-error
const e: Filter<Path> = { and: [{ path: 'nmae', op: 'empty' }] };
// @ts-expect-error
const f: Sort<Path> = { path: 'nmae', direction: 'asc' };
// @ts-expect-error
const g: Grant<Path> = { hidden: ['nmae'] };
// @ts-expect-error
const h: CrudFields<Employee, Path> = { create: ['nmae'] };

// The elements take checked values, and any string.
declare const [crud, grid, form]: [XCrud<Employee>, XGrid<Employee>, XForm<Employee>];
declare const [text, filter, columns]: [string, Filter, GridColumn[]];
[crud.columns, , crud.filter] = checked;
const grant: Grant = checked[4];
crud.filter = filter;
crud.sort = [{ path: text, direction: 'asc' }];
crud.operations = ['create'];
grid.columns = [text, 'computed', { path: text }, ...columns];
form.fields = [text, checked[1]];
const read: [Filter | null | undefined, readonly FormEntry[] | undefined] = [crud.filter, form.fields];
const generic = <T>(column: GridColumn<T>): [string | undefined, GridColumn<T>] => [column.path, { path: text }];
`;

describe('paths in types', () => {
  it('refuses a misspelt path where that is asked for, and no string anywhere else', function () {
    this.timeout(120_000);
    const path = fileURLToPath(new URL('program.ts', import.meta.url));
    const options = {
      strict: true,
      skipLibCheck: true,
      experimentalDecorators: true,
      types: [],
      target: ts.ScriptTarget.ES2023,
      module: ts.ModuleKind.NodeNext,
    };
    const host = ts.createCompilerHost(options);
    const { readFile } = host;
    host.readFile = (name) => (name === path ? PROGRAM : readFile(name));
    const program = ts.createProgram([path], options, host);
    const diagnostics = program.getSemanticDiagnostics(program.getSourceFile(path));
    expect(ts.formatDiagnostics(diagnostics, host)).to.equal('');
  });
});
