import { heading, type Notation, only } from './notation.js';

const prefixStyles = ({ name, Name, noBorder, toEntry, toLength, say }: Notation) => `\
// ${say.border}
// ${say.table}
function build${Name}(p: string[]): number[] {
  const ${name} = [${noBorder}];
  let j = 0; // ${say.borderLength}
  for (let i = 1; i < p.length; i++) {
    while (j > 0 && p[i] !== p[j]) {
      j = ${name}[j - 1]${toLength}; // ${say.shrink}
    }
    if (p[i] === p[j]) j++;
    ${name}[i] = j${toEntry};
  }
  return ${name};
}

// ${say.search}
function findAll(s: string[], p: string[], ${name}: number[]): number[] {
  const starts: number[] = [];
  let j = 0; // ${say.matched}
  for (let i = 0; i < s.length; i++) {
    while (j > 0 && s[i] !== p[j]) {
      j = ${name}[j - 1]${toLength}; // ${say.slide}
    }
    if (s[i] === p[j]) j++;
    if (j === p.length) {
      starts.push(i - j + 1);
      j = ${name}[j - 1]${toLength}; // ${say.resume}
    }
  }
  return starts;
}`;

const nextStyles = ({
  name,
  Name,
  isRefined,
  first,
  before,
  within,
  size,
  lessPadding,
  say,
}: Notation) => `\
// ${say.border}
// ${say.table}
// ${say.extraEntry}
function build${Name}(p: string[]): number[] {
  const m = p.length${lessPadding};
  const ${name} = new Array<number>(${size}).fill(${before});
  let i = ${first};
  let j = ${before};
  while (i ${within} m) {
    if (j === ${before} || p[i] === p[j]) {
      i++;
      j++; // ${say.grow}
      ${only(isRefined, `// ${say.skip}`)}
      ${name}[i] = ${isRefined ? `i ${within} m && p[i] === p[j] ? nextval[j] : j` : 'j'};
    } else {
      j = ${name}[j]; // ${say.shrink}
    }
  }
  return ${name};
}

// ${say.search}
function findAll(s: string[], p: string[], ${name}: number[]): number[] {
  const n = s.length${lessPadding};
  const m = p.length${lessPadding};
  const starts: number[] = [];
  let i = ${first};
  let j = ${first};
  while (i ${within} n) {
    // ${say.advance}
    if (j === ${before} || s[i] === p[j]) {
      i++;
      j++;
    } else {
      j = ${name}[j]; // ${say.slide}
    }
    if (j ${first ? '>' : '==='} m) {
      starts.push(i - m);
      j = ${name}[j]; // ${say.resume}
    }
  }
  return starts;
}`;

export function typescript(notation: Notation): string {
  const { name, Name, isShifted, first, say } = notation;
  const padding = first ? "' ', " : '';
  return `\
${heading('//', 'npx tsx main.ts', notation)}

import { createInterface } from 'node:readline';

${(isShifted ? nextStyles : prefixStyles)(notation)}

async function main(): Promise<void> {
  const input = createInterface({ input: process.stdin, crlfDelay: Infinity });
  const lines = input[Symbol.asyncIterator]();
  const text: string = (await lines.next()).value ?? '';
  const pattern: string = (await lines.next()).value ?? '';
  input.close();
  if (pattern === '') {
    console.error('${say.emptyPattern}');
    process.exit(1);
  }
  ${only(first, `// ${say.padding}`)}
  const s = [${padding}...text];
  const p = [${padding}...pattern];

  const ${name} = build${Name}(p);
  console.log(${name}${isShifted ? `.slice(${first}, -1)` : ''}.join(' '));
  console.log(findAll(s, p, ${name}).join(' '));
}

main();
`;
}
