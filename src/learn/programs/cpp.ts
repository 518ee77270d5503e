import { heading, type Notation, only } from './notation.js';
import type { Task } from './tasks.js';

function tableFunction(notation: Notation): string {
  const { name, isShifted, isRefined, base, before, within, size, lessPadding, say } = notation;
  const { noBorder, entry, compared, fallback } = notation;
  const prefixLoop = `\
    std::vector<int> ${name}(${size()}, ${noBorder});
    int j = 0;  // ${say.borderLength}
    for (int i = ${base + 1}; i ${within} m; ++i) {
        while (j > 0 && p[i] != p[${compared}]) {
            j = ${fallback};  // ${say.shrink}
        }
        if (p[i] == p[${compared}]) ++j;
        ${name}[i] = ${entry};
    }`;
  const nextLoop = `\
    std::vector<int> ${name}(${size()});
    int i = ${base}, j = ${before};
    ${name}[${base}] = ${before};
    while (i ${within} m) {
        if (j == ${before} || p[i] == p[j]) {
            ++i;
            ++j;  // ${say.grow}
            ${only(isRefined, `// ${say.skip}`)}
            ${name}[i] = ${isRefined ? `(i ${within} m && p[i] == p[j]) ? nextval[j] : j` : 'j'};
        } else {
            j = ${fallback};  // ${say.shrink}
        }
    }`;
  return `\
// ${say.border}
// ${say.table}
${only(isShifted, `// ${say.extraEntry}`)}
std::vector<int> build_${name}(const std::string& p) {
    const int m = static_cast<int>(p.size())${lessPadding};
${isShifted ? nextLoop : prefixLoop}
    return ${name};
}`;
}

function searchFunction(notation: Notation): string {
  const { name, isShifted, stopsAtFirst, base, before, within, past, lessPadding, say } = notation;
  const { compared, fallback } = notation;
  const found = (start: string) => `\
            ${stopsAtFirst ? `return ${start}` : `starts.push_back(${start})`};
            ${only(!stopsAtFirst, `j = ${fallback};  // ${say.resume}`)}`;
  const prefixLoop = `\
    int j = 0;  // ${say.matched}
    for (int i = ${base}; i ${within} n; ++i) {
        while (j > 0 && s[i] != p[${compared}]) {
            j = ${fallback};  // ${say.slide}
        }
        if (s[i] == p[${compared}]) ++j;
        if (j == m) {
${found('i - m + 1')}
        }
    }`;
  const nextLoop = `\
    int i = ${base}, j = ${base};
    while (i ${within} n) {
        // ${say.advance}
        if (j == ${before} || s[i] == p[j]) {
            ++i;
            ++j;
        } else {
            j = ${fallback};  // ${say.slide}
        }
        if (j ${past} m) {
${found('i - m')}
        }
    }`;
  const opening = stopsAtFirst ? 'int find_first(' : 'std::vector<int> find_all(';
  return `\
// ${say.search}
${opening}const std::string& s, const std::string& p,
${' '.repeat(opening.length)}const std::vector<int>& ${name}) {
    const int n = static_cast<int>(s.size())${lessPadding};
    const int m = static_cast<int>(p.size())${lessPadding};
    ${only(!stopsAtFirst, 'std::vector<int> starts;')}
${isShifted ? nextLoop : prefixLoop}
    return ${stopsAtFirst ? -1 : 'starts'};
}`;
}

function taskLines(notation: Notation): Record<Task, string> {
  const { name, isShifted, base, lessPadding, borderOf, joinedStart, startFromOne, say } = notation;
  const build = (string: string) => `const std::vector<int> ${name} = build_${name}(${string});`;
  const measure = `const int m = static_cast<int>(p.size())${lessPadding};`;
  const entries = `{${name}.begin()${base ? ' + 1' : ''}, ${name}.end()${isShifted ? ' - 1' : ''}}`;
  return {
    all: `\
    ${build('p')}
    print_row(${isShifted || base ? entries : name});
    print_row(find_all(s, p, ${name}));`,
    first: `\
    ${build('p')}
    std::cout << find_first(s, p, ${name}) << '\\n';`,
    concatenation: `\
    // ${say.separator}
    const std::string joined = p + '\\n' + ${base ? 's.substr(1)' : 's'};
    ${build('joined')}

    // ${say.joinedMatch}
    ${measure}
    const int length = static_cast<int>(joined.size())${lessPadding};
    std::vector<int> starts;
    for (int k = 2 * m + 1; k <= length; ++k) {
        if (${borderOf('k')} == m) starts.push_back(${joinedStart});
    }
    print_row(starts);`,
    period: `\
    ${build('p')}
    ${measure}
    // ${say.period}
    const int border = ${borderOf('m')};
    int period = m - border;
    // ${say.cutShort}
    if (m % period != 0) period = m;
    std::cout << p.substr(${base}, period) << ' ' << m / period << '\\n';`,
    p3375: `\
    ${build('p')}
    for (int start : find_all(s, p, ${name})) std::cout << ${startFromOne} << '\\n';
    ${measure}
    for (int k = 1; k <= m; ++k) std::cout << ${borderOf('k')} << (k < m ? ' ' : '\\n');`,
  };
}

const PRINT_ROW = `\
void print_row(const std::vector<int>& numbers) {
    const char* separator = "";
    for (int number : numbers) {
        std::cout << separator << number;
        separator = " ";
    }
    std::cout << '\\n';
}`;

export function cpp(notation: Notation): string {
  const { task, searches, readsText, base, say } = notation;
  return `\
${heading('//', 'g++ main.cpp -o main && ./main', notation)}
// ${say.bytes}

#include <iostream>
#include <string>
#include <vector>

${tableFunction(notation)}

${only(searches, `${searchFunction(notation)}\n`)}
// ${say.readLine}
std::string read_line() {
    std::string line;
    std::getline(std::cin, line);
    if (!line.empty() && line.back() == '\\r') line.pop_back();
    return line;
}

${only(task === 'all' || task === 'concatenation', `${PRINT_ROW}\n`)}
int main() {
    ${only(task === 'p3375', 'std::ios::sync_with_stdio(false);')}
    ${only(readsText, 'std::string s = read_line();')}
    std::string p = read_line();
    if (p.empty()) {
        std::cerr << "${say.emptyPattern}\\n";
        return 1;
    }
    ${only(base, `// ${say.padding}`)}
    ${only(readsText && base, `s = ' ' + s;`)}
    ${only(base, `p = ' ' + p;`)}

${taskLines(notation)[task]}
}
`;
}
