import { heading, type Notation, only } from './notation.js';

const prefixStyles = ({ name, noBorder, toEntry, toLength, say }: Notation) => `\
// ${say.border}
// ${say.table}
void build_${name}(const char *p, int m, int *${name}) {
    int j = 0; // ${say.borderLength}
    ${name}[0] = ${noBorder};
    for (int i = 1; i < m; i++) {
        while (j > 0 && p[i] != p[j]) {
            j = ${name}[j - 1]${toLength}; // ${say.shrink}
        }
        if (p[i] == p[j]) j++;
        ${name}[i] = j${toEntry};
    }
}

// ${say.search}
int find_all(const char *s, int n, const char *p, int m, const int *${name}, int *starts) {
    int count = 0;
    int j = 0; // ${say.matched}
    for (int i = 0; i < n; i++) {
        while (j > 0 && s[i] != p[j]) {
            j = ${name}[j - 1]${toLength}; // ${say.slide}
        }
        if (s[i] == p[j]) j++;
        if (j == m) {
            starts[count++] = i - m + 1;
            j = ${name}[j - 1]${toLength}; // ${say.resume}
        }
    }
    return count;
}`;

const nextStyles = ({ name, isRefined, first, before, within, past, say }: Notation) => `\
// ${say.border}
// ${say.table}
// ${say.extraEntry}
void build_${name}(const char *p, int m, int *${name}) {
    int i = ${first}, j = ${before};
    ${name}[${first}] = ${before};
    while (i ${within} m) {
        if (j == ${before} || p[i] == p[j]) {
            i++;
            j++; // ${say.grow}
            ${only(isRefined, `// ${say.skip}`)}
            ${name}[i] = ${isRefined ? `(i ${within} m && p[i] == p[j]) ? nextval[j] : j` : 'j'};
        } else {
            j = ${name}[j]; // ${say.shrink}
        }
    }
}

// ${say.search}
int find_all(const char *s, int n, const char *p, int m, const int *${name}, int *starts) {
    int count = 0;
    int i = ${first}, j = ${first};
    while (i ${within} n) {
        // ${say.advance}
        if (j == ${before} || s[i] == p[j]) {
            i++;
            j++;
        } else {
            j = ${name}[j]; // ${say.slide}
        }
        if (j ${past} m) {
            starts[count++] = i - m;
            j = ${name}[j]; // ${say.resume}
        }
    }
    return count;
}`;

export function c(notation: Notation): string {
  const { name, isShifted, first, size, lessPadding, say } = notation;
  return `\
${heading('//', 'gcc main.c -o main && ./main', notation)}
// ${say.bytes}

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

${(isShifted ? nextStyles : prefixStyles)(notation)}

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
    ${only(first, `line[length++] = ' '; // ${say.padding}`)}
    for (int c = getchar(); c != EOF && c != '\\n'; c = getchar()) {
        line[length++] = (char)c;
        if (length == capacity) line = resize(line, capacity *= 2);
    }
    if (length > 0 && line[length - 1] == '\\r') length--;
    line[length] = '\\0';
    return line;
}

void print_row(const int *numbers, int count) {
    for (int k = 0; k < count; k++) printf(k == 0 ? "%d" : " %d", numbers[k]);
    putchar('\\n');
}

int main(void) {
    char *s = read_line();
    char *p = read_line();
    int n = (int)strlen(s)${lessPadding}, m = (int)strlen(p)${lessPadding};
    if (m == 0) {
        fputs("${say.emptyPattern}\\n", stderr);
        exit(EXIT_FAILURE);
    }

    int *${name} = resize(NULL, ${isShifted ? `(${size})` : size} * sizeof(int));
    int *starts = resize(NULL, (n + 1) * sizeof(int));
    build_${name}(p, m, ${name});
    int count = find_all(s, n, p, m, ${name}, starts);
    print_row(${name}${first ? ' + 1' : ''}, m);
    print_row(starts, count);

    free(starts);
    free(${name});
    free(p);
    free(s);
    return 0;
}
`;
}
