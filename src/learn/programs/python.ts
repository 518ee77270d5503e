import { heading, type Notation, only } from './notation.js';
import type { Task } from './tasks.js';

/** The table's variable. `next` is a built-in function. */
const variable = ({ name }: Notation) => (name === 'next' ? 'next_' : name);

function tableFunction(notation: Notation): string {
  const { name, isShifted, isRefined, base, before, within, size, lessPadding, say } = notation;
  const { noBorder, entry, compared, fallback } = notation;
  const table = variable(notation);
  const prefixLoop = `\
    ${table} = [${noBorder}] * len(p)
    j = 0  # ${say.borderLength}
    for i in range(${base + 1}, len(p)):
        while j > 0 and p[i] != p[${compared}]:
            j = ${fallback}  # ${say.shrink}
        if p[i] == p[${compared}]:
            j += 1
        ${table}[i] = ${entry}`;
  const nextLoop = `\
    m = len(p)${lessPadding}
    ${table} = [${before}] * (${size()})
    i, j = ${base}, ${before}
    while i ${within} m:
        if j == ${before} or p[i] == p[j]:
            i += 1
            j += 1  # ${say.grow}
            ${only(isRefined, `# ${say.skip}`)}
            ${table}[i] = ${isRefined ? `nextval[j] if i ${within} m and p[i] == p[j] else j` : 'j'}
        else:
            j = ${table}[j]  # ${say.shrink}`;
  return `\
def build_${name}(p):
    """${say.table}

    ${say.border}
    ${only(isShifted, say.extraEntry)}
    """
${isShifted ? nextLoop : prefixLoop}
    return ${table}`;
}

function searchFunction(notation: Notation): string {
  const { isShifted, stopsAtFirst, base, before, within, past, lessPadding, say } = notation;
  const { compared } = notation;
  const table = variable(notation);
  const fallback = isShifted ? `${table}[j]` : notation.fallback;
  const found = (start: string) => `\
            ${stopsAtFirst ? `return ${start}` : `starts.append(${start})`}
            ${only(!stopsAtFirst, `j = ${fallback}  # ${say.resume}`)}`;
  const prefixLoop = `\
    j = 0  # ${say.matched}
    for i, character in enumerate(${base ? 's[1:], 1' : 's'}):
        while j > 0 and character != p[${compared}]:
            j = ${fallback}  # ${say.slide}
        if character == p[${compared}]:
            j += 1
        if j == len(p)${lessPadding}:
${found('i - j + 1')}`;
  const nextLoop = `\
    i = j = ${base}
    while i ${within} n:
        # ${say.advance}
        if j == ${before} or s[i] == p[j]:
            i += 1
            j += 1
        else:
            j = ${fallback}  # ${say.slide}
        if j ${past} m:
${found('i - m')}`;
  return `\
def ${stopsAtFirst ? 'find_first' : 'find_all'}(s, p, ${table}):
    """${say.search}"""
    ${only(isShifted, `n, m = len(s)${lessPadding}, len(p)${lessPadding}`)}
    ${only(!stopsAtFirst, 'starts = []')}
${isShifted ? nextLoop : prefixLoop}
    return ${stopsAtFirst ? -1 : 'starts'}`;
}

function taskLines(notation: Notation): Record<Task, string> {
  const { name, isShifted, base, lessPadding, borderOf, joinedStart, startFromOne, say } = notation;
  const table = variable(notation);
  const build = (string: string) => `${table} = build_${name}(${string})`;
  const entries = `${table}[${base || ''}:${isShifted ? -1 : ''}]`;
  return {
    all: `\
    ${build('p')}
    print(*${isShifted || base ? entries : table})
    print(*find_all(s, p, ${table}))`,
    first: `\
    ${build('p')}
    print(find_first(s, p, ${table}))`,
    concatenation: `\
    # ${say.separator}
    joined = p + "\\n" + ${base ? 's[1:]' : 's'}
    ${build('joined')}

    # ${say.joinedMatch}
    m, length = len(p)${lessPadding}, len(joined)${lessPadding}
    ends = [k for k in range(2 * m + 1, length + 1) if ${borderOf('k', table)} == m]
    print(*(${joinedStart} for k in ends))`,
    period: `\
    ${build('p')}
    m = len(p)${lessPadding}
    # ${say.period}
    border = ${borderOf('m', table)}
    period = m - border
    # ${say.cutShort}
    if m % period != 0:
        period = m
    print(p[${base ? '1 : period + 1' : ':period'}], m // period)`,
    p3375: `\
    ${build('p')}
    m = len(p)${lessPadding}
    lines = [str(${startFromOne}) for start in find_all(s, p, ${table})]
    lines.append(" ".join(str(${borderOf('k', table)}) for k in range(1, m + 1)))
    print("\\n".join(lines))`,
  };
}

export function python(notation: Notation): string {
  const { task, searches, readsText, base, say } = notation;
  return `\
${heading('#', 'python3 main.py', notation)}

import sys


${tableFunction(notation)}


${only(searches, `${searchFunction(notation)}\n\n`)}
def main():
    ${only(readsText, 's = sys.stdin.readline().rstrip("\\r\\n")')}
    p = sys.stdin.readline().rstrip("\\r\\n")
    if not p:
        sys.exit("${say.emptyPattern}")
    ${only(base, `# ${say.padding}`)}
    ${only(base, readsText ? 's, p = " " + s, " " + p' : 'p = " " + p')}

${taskLines(notation)[task]}


if __name__ == "__main__":
    main()
`;
}
