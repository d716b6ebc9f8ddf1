// Turns a record into statements that compile only while today's types keep its promises. Each is `[subject, code]`.
import { directionsOf } from './directions.js';
import { typeArguments } from './samples.js';

const reads = (was, now) => `fits<Grown<${was}>>(some<${now}>()); fits<${now}>(some<Words<${was}>>());`;
const makes = (was, now) => `fits<${now}>(some<${was}>());`;
const keeps = (was, now) => `lost<Lost<${was}, ${now}>>();`;

function checkType({ name, id, parameters }, module) {
  const { isMade, isRead } = directionsOf(name);
  return typeArguments(parameters).flatMap((list) => {
    const [was, now] = [id + list, `${module}.${name}${list}`];
    return [
      [name, keeps(was, now)],
      ...(isRead ? [[`reading ${name}`, reads(was, now)]] : []),
      ...(isMade ? [[`making ${name}`, makes(was, now)]] : []),
    ];
  });
}

function checkValue({ name, id, parameters }, module) {
  // Without arguments it is the generic signature itself, which TypeScript can compare only while it is simple.
  const lists = new Set([...typeArguments(parameters), ...(/^T\??$/.test(parameters) ? [''] : [])]);
  return [...lists].map((list) => {
    const [was, now] = [`typeof ${id}${list}`, `typeof ${module}.${name}${list}`];
    return [name, reads(was, now) + keeps(was, now)];
  });
}

function checkMember(member, owner, was, now) {
  const [, name, suffix] = /^(.*?)([!=]?)$/.exec(member);
  const [wasMember, nowMember] = [`${was}['${name}']`, `${now}['${name}']`];
  const read = [`reading ${owner}.${name}`, reads(wasMember, nowMember) + keeps(wasMember, nowMember)];
  if (!suffix) return [read];
  const value = suffix === '=' ? `Taken<${was}['${name}=']>[0]` : wasMember;
  return [read, [`setting ${owner}.${name}`, `some<${now}>().${name} = some<${value}>();`]];
}

function checkClass({ name, id, parameters, members, isConstructed }, module) {
  // Angular's directives have the names of the elements. Its templates only set their inputs.
  const isDirective = module === '$angular';
  const owner = isDirective ? `Angular's ${name}` : name;
  return typeArguments(parameters).flatMap((list) => {
    const [was, now] = [id + list, `${module}.${name}${list}`];
    const names = members.split(' ').filter(Boolean);
    const ofMembers = names.flatMap((member) => {
      const both = checkMember(member, owner, was, now);
      return isDirective ? both.slice(-1) : both;
    });
    const inherited = `Omit<${was}, \`\${string}=\`${names.map((each) => ` | '${each.replace(/[!=]$/, '')}'`).join('')}>`;
    const construct = `new ${now}(...some<Taken<${was}['new=']>>());`;
    return [
      ...ofMembers,
      [`the base class of ${owner}`, `lost<Exclude<keyof ${inherited}, keyof ${now}>>();`],
      ...(isConstructed ? [[`new ${owner}`, construct]] : []),
    ];
  });
}

const CHECKS = { type: checkType, value: checkValue, class: checkClass };

/** An export that several entries share is checked in the first, and must be the same thing in the others. */
function checkExport(exported) {
  const { name, kind, parameters, from } = exported;
  const [first, ...others] = from;
  const [list] = typeArguments(parameters);
  const typeIn = (module) => `${kind === 'value' ? 'typeof ' : ''}${module}.${name}${list}`;
  const inOthers = others.map((module) => [
    `${name} in ${module}`,
    `fits<true>(some<IsSame<${typeIn(first)}, ${typeIn(module)}>>());`,
  ]);
  return [...CHECKS[kind](exported, first), ...inOthers];
}

function checkAddition([now, was]) {
  return [now, now.includes('JSX') ? makes(was, now) + keeps(was, now) : `fits<true>(some<IsSame<${was}, ${now}>>());`];
}

function checkEvents(released, today) {
  return Object.entries(released).flatMap(([tag, { events, parameters }]) =>
    Object.entries(events).map(([type, was]) => {
      const now = today[tag]?.events[type] ?? 'unknown';
      const generics = parameters.split(' ').filter(Boolean);
      return [
        `${type} of ${tag}`,
        `{ ${generics.map((name) => `type ${name} = Item;`).join(' ')} ${reads(was, now)} }`,
      ];
    }),
  );
}

export function checksOf(record, todaysElements) {
  return [
    ...Object.entries(record.modules).map(([alias, module]) => [module, `import * as ${alias} from '${module}';`]),
    ...Object.entries(record.declarations).map(([id, code]) => [`the released ${id}`, code]),
    ...record.exports.flatMap(checkExport),
    ...Object.entries(record.additions).map(checkAddition),
    ...checkEvents(record.elements, todaysElements),
  ];
}
