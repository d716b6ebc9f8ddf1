import { expect } from 'chai';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

// Each `@ts-expect-error` is itself an error unless the line below it fails to compile.
const PROGRAM = `
import { defineFieldType, defineModel, type JsonValue, type Model, type RecordOf } from './index.js';

type Equal<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
const same = <A, B>(proof: Equal<A, B>) => proof;

const address = defineModel({ name: 'address', fields: { city: { type: 'text', required: true } } });
const line = defineModel({
  name: 'line',
  key: ['order', 'product'],
  fields: { order: { type: 'integer' }, product: { type: 'text' }, count: { type: 'integer' } },
});
same<RecordOf<typeof line>, { order: number; product: string; count: number | null }>(true);
const lineKey: string | number = line.keyOf({ order: 1, product: 'a', count: null });
// @ts-expect-error A draft may have no key.
const draftKey: string | number = line.keyOf({ order: 1 });
export const department = defineModel({
  name: 'department',
  key: 'code',
  title: 'code',
  fields: { code: { type: 'text' }, headId: { type: 'reference', to: () => employee } },
});
export const employee = defineModel({
  name: 'employee',
  version: 'version',
  title: 'name',
  parent: 'managerId',
  fields: {
    name: { type: 'text', required: true, rules: (name) => (name.startsWith('x') ? 'reserved' : undefined) },
    secret: { type: 'password', required: true },
    job: { type: 'enum', values: ['clerk', 'analyst'], default: 'clerk' },
    roles: { type: 'enum', values: ['admin', 'guest'], multiple: true, required: true, default: ['guest'] },
    managerId: { type: 'reference', to: 'self' },
    mentorId: { type: 'reference', to: () => employee },
    departmentId: { type: 'reference', to: () => department },
    salary: { type: 'decimal', scale: 2, rules: [async (salary) => (salary.length > 9 ? 'rich' : null)] },
    hired: { type: 'date', default: () => '2026-01-31' },
    photo: { type: 'file' },
    addresses: { type: 'list', of: address },
  },
  rules: ({ job, salary }) => (job === 'clerk' && !salary ? { salary: 'required' } : undefined),
});

type Employee = RecordOf<typeof employee>;
same<Employee['id' | 'version'], number>(true);
same<Employee['name'], string>(true);
same<Employee['secret'], string | null | undefined>(true);
same<Employee['job'], 'clerk' | 'analyst' | null>(true);
same<Employee['roles'], ('admin' | 'guest')[]>(true);
same<Employee['salary'], string | null>(true);
same<Employee['addresses'], { id?: number; city: string }[] | null>(true);
same<RecordOf<typeof department>, { code: string; headId: string | number | null }>(true);

declare module './index.js' {
  interface CustomFieldTypes { phone: string; point: { x: number; y: number } }
}
defineFieldType('phone', { base: 'text', format: (phone) => phone.trim(), rules: (phone) => phone.slice(9) });
defineFieldType('point', { base: 'json', format: ({ x }, { locale }) => x.toLocaleString(locale) });
defineFieldType('undeclared', { base: 'integer', format: (number) => number.toFixed() });
const site = defineModel({
  name: 'site',
  fields: {
    phone: { type: 'phone', required: true, maxLength: 20, rules: (phone) => phone.slice(9) },
    at: { type: 'point' },
    opens: { type: 'time', min: '06:00' },
    extra: { type: 'json', default: { tags: ['a'] } },
  },
});
same<
  RecordOf<typeof site>,
  { id: number; phone: string; at: { x: number; y: number } | null; opens: string | null; extra: JsonValue }
>(true);
// @ts-expect-error
defineFieldType('phone', { base: 'text', parse: () => 5 });
// @ts-expect-error
defineModel({ name: 'a', fields: { phone: { type: 'phoen' } } });

const general: Model<unknown> = employee;
const generic = <T>(model: Model<T>, values: Partial<T>): [Model<unknown>, unknown] => [model, model.validate(values)];
employee.validate({ name: null, photo: new Blob() });

// @ts-expect-error
employee.validate({ nmae: 'Ada' });
// @ts-expect-error
employee.validate({ job: 'pilot' });
// @ts-expect-error
employee.validate({ salary: 5 });
// @ts-expect-error
defineModel({ name: 'a', title: 'nmae', fields: { name: { type: 'text' } } });
// @ts-expect-error
defineModel({ name: 'a', fields: { name: { type: 'text' } }, rules: (record) => record.nmae });
// @ts-expect-error
defineModel({ name: 'a', fields: { name: { type: 'txet' } } });
// @ts-expect-error
defineModel({ name: 'a', fields: { job: { type: 'enum' } } });
`;

describe('the inferred record type', () => {
  it('refuses wrong names and values, and allows models that refer to themselves and each other', function () {
    this.timeout(120_000);
    const path = fileURLToPath(new URL('program.ts', import.meta.url));
    const options = {
      strict: true,
      declaration: true,
      skipLibCheck: true,
      types: [],
      target: ts.ScriptTarget.ES2023,
      module: ts.ModuleKind.NodeNext,
    };
    const host = ts.createCompilerHost(options);
    const { readFile } = host;
    host.readFile = (name) => (name === path ? PROGRAM : readFile(name));
    const program = ts.createProgram([path], options, host);
    const diagnostics = ts.getPreEmitDiagnostics(program, program.getSourceFile(path));
    expect(ts.formatDiagnostics(diagnostics, host)).to.equal('');
  });
});
