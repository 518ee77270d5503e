import { heading, type Notation, only } from './notation.js';
import type { Task } from './tasks.js';

function tableFunction(notation: Notation): string {
  const { name, isShifted, isRefined, base, before, within, say } = notation;
  const { noBorder, entry, compared, fallback } = notation;
  const prefixLoop = `\
    int j = 0; // ${say.borderLength}
    ${name}[${base}] = ${noBorder};
    for (int i = ${base + 1}; i ${within} m; i++) {
        while (j > 0 && p[i] != p[${compared}]) {
            j = ${fallback}; // ${say.shrink}
        }
        if (p[i] == p[${compared}]) j++;
        ${name}[i] = ${entry};
    }`;
  const nextLoop = `\
    int i = ${base}, j = ${before};
    ${name}[${base}] = ${before};
    while (i ${within} m) {
        if (j == ${before} || p[i] == p[j]) {
            i++;
            j++; // ${say.grow}
            ${only(isRefined, `// ${say.skip}`)}
            ${name}[i] = ${isRefined ? `(i ${within} m && p[i] == p[j]) ? nextval[j] : j` : 'j'};
        } else {
            j = ${fallback}; // ${say.shrink}
        }
    }`;
  return `\
// ${say.border}
// ${say.table}
${only(isShifted, `// ${say.extraEntry}`)}
void build_${name}(const char *p, int m, int *${name}) {
${isShifted ? nextLoop : prefixLoop}
}`;
}

function searchFunction(notation: Notation): string {
  const { name, isShifted, stopsAtFirst, base, before, within, past, say } = notation;
  const { compared, fallback } = notation;
  const found = (start: string) => `\
            ${stopsAtFirst ? `return ${start}` : `starts[count++] = ${start}`};
            ${only(!stopsAtFirst, `j = ${fallback}; // ${say.resume}`)}`;
  const prefixLoop = `\
    int j = 0; // ${say.matched}
    for (int i = ${base}; i ${within} n; i++) {
        while (j > 0 && s[i] != p[${compared}]) {
            j = ${fallback}; // ${say.slide}
        }
        if (s[i] == p[${compared}]) j++;
        if (j == m) {
${found('i - m + 1')}
        }
    }`;
  const nextLoop = `\
    int i = ${base}, j = ${base};
    while (i ${within} n) {
        // ${say.advance}
        if (j == ${before} || s[i] == p[j]) {
            i++;
            j++;
        } else {
            j = ${fallback}; // ${say.slide}
        }
        if (j ${past} m) {
${found('i - m')}
        }
    }`;
  const parameters = `const char *s, int n, const char *p, int m, const int *${name}`;
  return `\
// ${say.search}
int ${stopsAtFirst ? `find_first(${parameters})` : `find_all(${parameters}, int *starts)`} {
    ${only(!stopsAtFirst, 'int count = 0;')}
${isShifted ? nextLoop : prefixLoop}
    return ${stopsAtFirst ? -1 : 'count'};
}`;
}

function taskLines(notation: Notation): Record<Task, string> {
  const { name, base, size, borderOf, joinedStart, startFromOne, say } = notation;
  const allocate = (length: string) =>
    `int *${name} = resize(NULL, ${size(length) === length ? length : `(${size(length)})`} * sizeof(int));`;
  const skipPadding = base ? ' + 1' : '';
  const findAll = `\
    ${allocate('m')}
    int *starts = resize(NULL, (n + 1) * sizeof(int));
    build_${name}(p, m, ${name});
    int count = find_all(s, n, p, m, ${name}, starts);`;
  return {
    all: `\
${findAll}
    print_row(${name}${skipPadding}, m);
    print_row(starts, count);

    free(starts);`,
    first: `\
    ${allocate('m')}
    build_${name}(p, m, ${name});
    printf("%d\\n", find_first(s, n, p, m, ${name}));
`,
    concatenation: `\
    // ${say.separator}
    int length = m + 1 + n;
    char *joined = resize(NULL, length + ${base + 1});
    sprintf(joined, "%s\\n%s", p, s${skipPadding});
    ${allocate('length')}
    build_${name}(joined, length, ${name});

    // ${say.joinedMatch}
    int *starts = resize(NULL, (n + 1) * sizeof(int));
    int count = 0;
    for (int k = 2 * m + 1; k <= length; k++) {
        if (${borderOf('k')} == m) starts[count++] = ${joinedStart};
    }
    print_row(starts, count);

    free(starts);
    free(joined);`,
    period: `\
    ${allocate('m')}
    build_${name}(p, m, ${name});
    // ${say.period}
    int border = ${borderOf('m')};
    int period = m - border;
    // ${say.cutShort}
    if (m % period != 0) period = m;
    printf("%.*s %d\\n", period, p${skipPadding}, m / period);
`,
    p3375: `\
${findAll}
    for (int k = 0; k < count; k++) {
        int start = starts[k];
        printf("%d\\n", ${startFromOne});
    }
    for (int k = 1; k <= m; k++) printf(k < m ? "%d " : "%d\\n", ${borderOf('k')});

    free(starts);`,
  };
}

const PRINT_ROW = `\
void print_row(const int *numbers, int count) {
    for (int k = 0; k < count; k++) printf(k == 0 ? "%d" : " %d", numbers[k]);
    putchar('\\n');
}`;

export function c(notation: Notation): string {
  const { task, searches, readsText, name, base, lessPadding, say } = notation;
  return `\
${heading('//', 'gcc main.c -o main && ./main', notation)}
// ${say.bytes}

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

${tableFunction(notation)}

${only(searches, `${searchFunction(notation)}\n`)}
void *resize(void *memory, size_t size) {
    memory = realloc(memory, size);
    if (memory == NULL) {
        perror("realloc");
        exit(EXIT_FAILURE);
    }
    return memory;
}

// ${say.readLine}
char *read_line(void) {
    size_t length = 0, capacity = 64;
    char *line = resize(NULL, capacity);
    ${only(base, `line[length++] = ' '; // ${say.padding}`)}
    for (int c = getchar(); c != EOF && c != '\\n'; c = getchar()) {
        line[length++] = (char)c;
        if (length == capacity) line = resize(line, capacity *= 2);
    }
    if (length > 0 && line[length - 1] == '\\r') length--;
    line[length] = '\\0';
    return line;
}

${only(task === 'all' || task === 'concatenation', `${PRINT_ROW}\n`)}
int main(void) {
    ${only(readsText, 'char *s = read_line();')}
    char *p = read_line();
    int ${readsText ? `n = (int)strlen(s)${lessPadding}, ` : ''}m = (int)strlen(p)${lessPadding};
    if (m == 0) {
        fputs("${say.emptyPattern}\\n", stderr);
        exit(EXIT_FAILURE);
    }

${taskLines(notation)[task]}
    free(${name});
    free(p);
    ${only(readsText, 'free(s);')}
    return 0;
}
`;
}
