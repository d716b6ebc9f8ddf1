import { wordsOf } from './names.js';
import { fieldNamed, type FieldPlan, type TablePlan } from './plan.js';

const SECRET = /password|passwd|hash|secret|token|salt|key$/;
const LONGEST = 255;

const stemOf = (word: string): string => word.replace(/ies$/, 'y').replace(/e?s?$/, '');

interface Candidate {
  /** Its words without spaces, and without those of its table: `name` for `product_name` in `products`. */
  own: string;
  isRequired: boolean;
  isUnique: boolean;
  isShort: boolean;
}

/** Best first. A person's `title` is their job, so a surname comes before it. An order's `ship_name` is not its name. */
const TESTS: ((candidate: Candidate) => boolean)[] = [
  ({ own }) => /^(full|display)?name$/.test(own),
  ({ own }) => /^(company|last|sur|family)name$/.test(own),
  ({ own }) => /^(title|subject|label|headline|caption)$/.test(own),
  ({ own }) => /^(username|login|nickname)$/.test(own),
  ({ own, isRequired }) => own.endsWith('name') && isRequired,
  ({ own, isRequired }) => /^(number|no|code|sku|slug|email)$/.test(own) && isRequired,
  ({ isUnique }) => isUnique,
  ({ own, isRequired }) => /^desc(ription)?$/.test(own) && isRequired,
  ({ isRequired, isShort }) => isRequired && isShort,
];

function candidateOf({ columns: [column], options }: FieldPlan, { table }: TablePlan): Candidate {
  const stems = wordsOf(table.name).map(stemOf);
  const words = wordsOf(column.name);
  const isOwn = (word: string, at: number): boolean => at === words.length - 1 || !stems.includes(stemOf(word));
  const isUnique = table.constraints.some(({ kind, columns }) => kind === 'unique' && columns.join() === column.name);
  return {
    own: words.filter(isOwn).join(''),
    isRequired: !column.nullable,
    isUnique: isUnique && !column.nullable,
    isShort: !options.multiline && (column.length ?? 0) <= LONGEST && column.default === undefined,
  };
}

/** The field that best stands for a record, or else its key. */
export function titleOf(plan: TablePlan): string | undefined {
  const texts = plan.fields.filter(({ name, options, columns }) => {
    const isText = options.type === 'text' && columns[0]?.kind === 'text';
    return isText && !plan.key.includes(name) && !SECRET.test(name.toLowerCase());
  });
  const candidates = texts.map((field) => candidateOf(field, plan));
  const best = TESTS.map((test) => candidates.findIndex(test)).find((index) => index >= 0);
  if (best !== undefined) return texts[best].name;
  const [key] = plan.key;
  return plan.key.length === 1 && !plan.isNumbered && fieldNamed(plan, key)?.options.type !== 'reference'
    ? key
    : undefined;
}
