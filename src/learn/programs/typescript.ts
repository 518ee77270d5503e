import { heading, type Notation, only } from './notation.js';
import type { Task } from './tasks.js';

function tableFunction(notation: Notation): string {
  const { name, Name, isShifted, isRefined, base, before, within, size, say } = notation;
  const { lessPadding, noBorder, entry, compared, fallback } = notation;
  const prefixLoop = `\
  const ${name} = [${base ? '0, ' : ''}${noBorder}];
  let j = 0; // ${say.borderLength}
  for (let i = ${base + 1}; i < p.length; i++) {
    while (j > 0 && p[i] !== p[${compared}]) {
      j = ${fallback}; // ${say.shrink}
    }
    if (p[i] === p[${compared}]) j++;
    ${name}[i] = ${entry};
  }`;
  const nextLoop = `\
  const m = p.length${lessPadding};
  const ${name} = new Array<number>(${size()}).fill(${before});
  let i = ${base};
  let j = ${before};
  while (i ${within} m) {
    if (j === ${before} || p[i] === p[j]) {
      i++;
      j++; // ${say.grow}
      ${only(isRefined, `// ${say.skip}`)}
      ${name}[i] = ${isRefined ? `i ${within} m && p[i] === p[j] ? nextval[j] : j` : 'j'};
    } else {
      j = ${fallback}; // ${say.shrink}
    }
  }`;
  return `\
// ${say.border}
// ${say.table}
${only(isShifted, `// ${say.extraEntry}`)}
function build${Name}(p: string[]): number[] {
${isShifted ? nextLoop : prefixLoop}
  return ${name};
}`;
}

function searchFunction(notation: Notation): string {
  const { name, isShifted, stopsAtFirst, base, before, within, lessPadding, say } = notation;
  const { compared, fallback } = notation;
  const found = (start: string) => `\
      ${stopsAtFirst ? `return ${start}` : `starts.push(${start})`};
      ${only(!stopsAtFirst, `j = ${fallback}; // ${say.resume}`)}`;
  const prefixLoop = `\
  let j = 0; // ${say.matched}
  for (let i = ${base}; i < s.length; i++) {
    while (j > 0 && s[i] !== p[${compared}]) {
      j = ${fallback}; // ${say.slide}
    }
    if (s[i] === p[${compared}]) j++;
    if (j === p.length${lessPadding}) {
${found('i - j + 1')}
    }
  }`;
  const nextLoop = `\
  let i = ${base};
  let j = ${base};
  while (i ${within} n) {
    // ${say.advance}
    if (j === ${before} || s[i] === p[j]) {
      i++;
      j++;
    } else {
      j = ${fallback}; // ${say.slide}
    }
    if (j ${base ? '>' : '==='} m) {
${found('i - m')}
    }
  }`;
  const parameters = `s: string[], p: string[], ${name}: number[]`;
  return `\
// ${say.search}
function ${stopsAtFirst ? `findFirst(${parameters}): number` : `findAll(${parameters}): number[]`} {
  ${only(isShifted, `const n = s.length${lessPadding};`)}
  ${only(isShifted, `const m = p.length${lessPadding};`)}
  ${only(!stopsAtFirst, 'const starts: number[] = [];')}
${isShifted ? nextLoop : prefixLoop}
  return ${stopsAtFirst ? -1 : 'starts'};
}`;
}

function taskLines(notation: Notation): Record<Task, string> {
  const { name, Name, isShifted, base, lessPadding, say } = notation;
  const { borderOf, joinedStart, startFromOne } = notation;
  const build = (string: string) => `const ${name} = build${Name}(${string});`;
  const entries = `${name}.slice(${base}${isShifted ? ', -1' : ''})`;
  return {
    all: `\
  ${build('p')}
  console.log(${isShifted || base ? entries : name}.join(' '));
  console.log(findAll(s, p, ${name}).join(' '));`,
    first: `\
  ${build('p')}
  console.log(String(findFirst(s, p, ${name})));`,
    concatenation: `\
  // ${say.separator}
  const joined = [...p, '\\n', ...text];
  ${build('joined')}

  // ${say.joinedMatch}
  const m = p.length${lessPadding};
  const starts: number[] = [];
  for (let k = 2 * m + 1; k <= joined.length${lessPadding}; k++) {
    if (${borderOf('k')} === m) starts.push(${joinedStart});
  }
  console.log(starts.join(' '));`,
    period: `\
  ${build('p')}
  const m = p.length${lessPadding};
  // ${say.period}
  const border = ${borderOf('m')};
  let period = m - border;
  // ${say.cutShort}
  if (m % period !== 0) period = m;
  const unit = p.slice(${base ? '1, period + 1' : '0, period'}).join('');
  console.log(\`\${unit} \${m / period}\`);`,
    p3375: `\
  ${build('p')}
  const output = findAll(s, p, ${name}).map((start) => String(${startFromOne}));
  const borders: number[] = [];
  for (let k = 1; k <= p.length${lessPadding}; k++) borders.push(${borderOf('k')});
  output.push(borders.join(' '));
  console.log(output.join('\\n'));`,
  };
}

export function typescript(notation: Notation): string {
  const { task, searches, readsText, base, say } = notation;
  const padding = base ? "' ', " : '';
  return `\
${heading('//', 'npx tsx main.ts', notation)}

import { createInterface } from 'node:readline';

${tableFunction(notation)}

${only(searches, `${searchFunction(notation)}\n`)}
async function main(): Promise<void> {
  const input = createInterface({ input: process.stdin, crlfDelay: Infinity });
  const lines = input[Symbol.asyncIterator]();
  ${only(readsText, "const text: string = (await lines.next()).value ?? '';")}
  const pattern: string = (await lines.next()).value ?? '';
  input.close();
  if (pattern === '') {
    console.error('${say.emptyPattern}');
    process.exit(1);
  }
  ${only(base, `// ${say.padding}`)}
  ${only(searches, `const s = [${padding}...text];`)}
  const p = [${padding}...pattern];

${taskLines(notation)[task]}
}

main();
`;
}
