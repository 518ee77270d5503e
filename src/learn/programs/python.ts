import { heading, type Notation, only } from './notation.js';

/** `next` is a built-in function. */
const variable = (name: string) => (name === 'next' ? 'next_' : name);

const prefixStyles = ({ name, noBorder, toEntry, toLength, say }: Notation) => `\
def build_${name}(p):
    """${say.table}

    ${say.border}
    """
    ${name} = [${noBorder}] * len(p)
    j = 0  # ${say.borderLength}
    for i in range(1, len(p)):
        while j > 0 and p[i] != p[j]:
            j = ${name}[j - 1]${toLength}  # ${say.shrink}
        if p[i] == p[j]:
            j += 1
        ${name}[i] = j${toEntry}
    return ${name}


def find_all(s, p, ${name}):
    """${say.search}"""
    starts = []
    j = 0  # ${say.matched}
    for i, character in enumerate(s):
        while j > 0 and character != p[j]:
            j = ${name}[j - 1]${toLength}  # ${say.slide}
        if character == p[j]:
            j += 1
        if j == len(p):
            starts.append(i - j + 1)
            j = ${name}[j - 1]${toLength}  # ${say.resume}
    return starts`;

const nextStyles = ({
  name,
  isRefined,
  first,
  before,
  within,
  past,
  size,
  lessPadding,
  say,
}: Notation) => `\
def build_${name}(p):
    """${say.table}

    ${say.border}
    ${say.extraEntry}
    """
    m = len(p)${lessPadding}
    ${variable(name)} = [${before}] * (${size})
    i, j = ${first}, ${before}
    while i ${within} m:
        if j == ${before} or p[i] == p[j]:
            i += 1
            j += 1  # ${say.grow}
            ${only(isRefined, `# ${say.skip}`)}
            ${variable(name)}[i] = ${isRefined ? `nextval[j] if i ${within} m and p[i] == p[j] else j` : 'j'}
        else:
            j = ${variable(name)}[j]  # ${say.shrink}
    return ${variable(name)}


def find_all(s, p, ${variable(name)}):
    """${say.search}"""
    n, m = len(s)${lessPadding}, len(p)${lessPadding}
    starts = []
    i = j = ${first}
    while i ${within} n:
        # ${say.advance}
        if j == ${before} or s[i] == p[j]:
            i += 1
            j += 1
        else:
            j = ${variable(name)}[j]  # ${say.slide}
        if j ${past} m:
            starts.append(i - m)
            j = ${variable(name)}[j]  # ${say.resume}
    return starts`;

export function python(notation: Notation): string {
  const { name, isShifted, first, say } = notation;
  return `\
${heading('#', 'python3 main.py', notation)}

import sys


${(isShifted ? nextStyles : prefixStyles)(notation)}


def main():
    s = sys.stdin.readline().rstrip("\\r\\n")
    p = sys.stdin.readline().rstrip("\\r\\n")
    if not p:
        sys.exit("${say.emptyPattern}")
    ${only(first, `# ${say.padding}`)}
    ${only(first, 's, p = " " + s, " " + p')}

    ${variable(name)} = build_${name}(p)
    print(*${variable(name)}${isShifted ? `[${first || ''}:-1]` : ''})
    print(*find_all(s, p, ${variable(name)}))


if __name__ == "__main__":
    main()
`;
}
