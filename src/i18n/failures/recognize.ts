import { sizeText } from '../formats.js';
import { t } from '../translate.js';
import { messages } from './messages.js';
import { OTHERS_SENTENCES, OUR_SENTENCES, type Failure } from './sentences.js';

/** The statuses that mean something to a user. Any other is given as a number. */
const STATUSES: Partial<Record<number, Failure>> = {
  401: 'loggedOut',
  403: 'forbidden',
  404: 'notFound',
  410: 'notFound',
  413: 'tooLarge',
  429: 'busy',
};

/** No known sentence is longer, and matching a whole page of text would be slow. */
const MAX_LENGTH = 2000;

const WILDCARDS: Record<string, string> = { '*': '.*', '~': '\\S+', '#': '(\\d[\\d,]*(?:\\.\\d+)?)' };

function toPattern(sentence: string): RegExp {
  const literal = sentence.replace(/[.(){}]/g, '\\$&');
  return new RegExp(`^${literal.replace(/[*~#]/g, (wildcard) => WILDCARDS[wildcard])}$`, 's');
}

let patterns: [Failure, RegExp][] | undefined;

const makePatterns = (): [Failure, RegExp][] =>
  [OUR_SENTENCES, OTHERS_SENTENCES]
    .flatMap((table) => Object.entries(table))
    .flatMap(([failure, sentences]) =>
      sentences.map((each): [Failure, RegExp] => [failure as Failure, toPattern(each)]),
    );

/** Which failure an error's message tells of, and its text for a user. An application's own sentence gives nothing. */
export function recognize(sentence: string, locale?: string): { failure: Failure; text: string } | undefined {
  if (sentence.length > MAX_LENGTH) return undefined;
  patterns ??= makePatterns();
  for (const [named, pattern] of patterns) {
    const figures = pattern.exec(sentence)?.slice(1);
    if (!figures) continue;
    const [max = 0, length] = figures.map((figure) => Number(figure.replaceAll(',', '')));
    const failure = (named === 'status' && STATUSES[max]) || named;
    const bytes = sentence.endsWith(' MB of JSON.') ? max * 1e6 : max;
    const params = { max, length, status: max, size: sizeText(bytes, locale) };
    return { failure, text: t(messages[failure], params, locale) };
  }
  return undefined;
}
