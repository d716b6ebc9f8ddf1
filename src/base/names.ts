/** Turns a name from code into a label: `hireDate` and `hire_date` give "Hire date", and `homeURL` "Home URL". */
export function readableName(name: string): string {
  // A name with spaces was written for people already.
  const words = /\s/.test(name)
    ? name.trim()
    : name
        .replace(/(\p{Ll}|\d)(\p{Lu})|(\p{Lu})(\p{Lu}\p{Ll})/gu, '$1$3 $2$4')
        .replace(/[_-]+/g, ' ')
        .replace(/(?<= )\p{Lu}(?=\p{Ll})/gu, (letter) => letter.toLowerCase())
        .trim();
  return words.replace(/^./u, (letter) => letter.toUpperCase());
}

/** A reference is called after what it points to: `customerId` gives "Customer". */
export const referenceName = (name: string): string => readableName(name.replace(/(?<=.)(?:Id|ID|_id)(s?)$/, '$1'));
