import { heading, type Notation, only } from './notation.js';

const prefixStyles = ({ name, noBorder, toEntry, toLength, say }: Notation) => `\
// ${say.border}
// ${say.table}
std::vector<int> build_${name}(const std::string& p) {
    const int m = static_cast<int>(p.size());
    std::vector<int> ${name}(m, ${noBorder});
    int j = 0;  // ${say.borderLength}
    for (int i = 1; i < m; ++i) {
        while (j > 0 && p[i] != p[j]) {
            j = ${name}[j - 1]${toLength};  // ${say.shrink}
        }
        if (p[i] == p[j]) ++j;
        ${name}[i] = j${toEntry};
    }
    return ${name};
}

// ${say.search}
std::vector<int> find_all(const std::string& s, const std::string& p,
                          const std::vector<int>& ${name}) {
    const int n = static_cast<int>(s.size());
    const int m = static_cast<int>(p.size());
    std::vector<int> starts;
    int j = 0;  // ${say.matched}
    for (int i = 0; i < n; ++i) {
        while (j > 0 && s[i] != p[j]) {
            j = ${name}[j - 1]${toLength};  // ${say.slide}
        }
        if (s[i] == p[j]) ++j;
        if (j == m) {
            starts.push_back(i - m + 1);
            j = ${name}[j - 1]${toLength};  // ${say.resume}
        }
    }
    return starts;
}`;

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
// ${say.border}
// ${say.table}
// ${say.extraEntry}
std::vector<int> build_${name}(const std::string& p) {
    const int m = static_cast<int>(p.size())${lessPadding};
    std::vector<int> ${name}(${size});
    int i = ${first}, j = ${before};
    ${name}[${first}] = ${before};
    while (i ${within} m) {
        if (j == ${before} || p[i] == p[j]) {
            ++i;
            ++j;  // ${say.grow}
            ${only(isRefined, `// ${say.skip}`)}
            ${name}[i] = ${isRefined ? `(i ${within} m && p[i] == p[j]) ? nextval[j] : j` : 'j'};
        } else {
            j = ${name}[j];  // ${say.shrink}
        }
    }
    return ${name};
}

// ${say.search}
std::vector<int> find_all(const std::string& s, const std::string& p,
                          const std::vector<int>& ${name}) {
    const int n = static_cast<int>(s.size())${lessPadding};
    const int m = static_cast<int>(p.size())${lessPadding};
    std::vector<int> starts;
    int i = ${first}, j = ${first};
    while (i ${within} n) {
        // ${say.advance}
        if (j == ${before} || s[i] == p[j]) {
            ++i;
            ++j;
        } else {
            j = ${name}[j];  // ${say.slide}
        }
        if (j ${past} m) {
            starts.push_back(i - m);
            j = ${name}[j];  // ${say.resume}
        }
    }
    return starts;
}`;

export function cpp(notation: Notation): string {
  const { name, isShifted, first, say } = notation;
  const entries = `{${name}.begin()${first ? ' + 1' : ''}, ${name}.end() - 1}`;
  return `\
${heading('//', 'g++ main.cpp -o main && ./main', notation)}
// ${say.bytes}

#include <iostream>
#include <string>
#include <vector>

${(isShifted ? nextStyles : prefixStyles)(notation)}

// ${say.readLine}
std::string read_line() {
    std::string line;
    std::getline(std::cin, line);
    if (!line.empty() && line.back() == '\\r') line.pop_back();
    return line;
}

void print_row(const std::vector<int>& numbers) {
    const char* separator = "";
    for (int number : numbers) {
        std::cout << separator << number;
        separator = " ";
    }
    std::cout << '\\n';
}

int main() {
    std::string s = read_line();
    std::string p = read_line();
    if (p.empty()) {
        std::cerr << "${say.emptyPattern}\\n";
        return 1;
    }
    ${only(first, `// ${say.padding}`)}
    ${only(first, `s = ' ' + s;`)}
    ${only(first, `p = ' ' + p;`)}

    const std::vector<int> ${name} = build_${name}(p);
    print_row(${isShifted ? entries : name});
    print_row(find_all(s, p, ${name}));
}
`;
}
