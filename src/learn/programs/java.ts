import { heading, type Notation, only } from './notation.js';
import type { Task } from './tasks.js';

function tableFunction(notation: Notation): string {
  const { name, Name, isShifted, isRefined, base, before, within, size, say } = notation;
  const { lessPadding, noBorder, entry, compared, fallback } = notation;
  const prefixLoop = `\
        int[] ${name} = new int[p.length];
        int j = 0; // ${say.borderLength}
        ${name}[${base}] = ${noBorder};
        for (int i = ${base + 1}; i < p.length; i++) {
            while (j > 0 && p[i] != p[${compared}]) {
                j = ${fallback}; // ${say.shrink}
            }
            if (p[i] == p[${compared}]) j++;
            ${name}[i] = ${entry};
        }`;
  const nextLoop = `\
        int m = p.length${lessPadding};
        int[] ${name} = new int[${size()}];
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
    static int[] build${Name}(int[] p) {
${isShifted ? nextLoop : prefixLoop}
        return ${name};
    }`;
}

function searchFunction(notation: Notation): string {
  const { name, isShifted, stopsAtFirst, base, before, within, past, lessPadding, say } = notation;
  const { compared, fallback } = notation;
  const found = (start: string) => `\
                ${stopsAtFirst ? `return ${start}` : `starts.add(${start})`};
                ${only(!stopsAtFirst, `j = ${fallback}; // ${say.resume}`)}`;
  const prefixLoop = `\
        int j = 0; // ${say.matched}
        for (int i = ${base}; i < s.length; i++) {
            while (j > 0 && s[i] != p[${compared}]) {
                j = ${fallback}; // ${say.slide}
            }
            if (s[i] == p[${compared}]) j++;
            if (j == p.length${lessPadding}) {
${found('i - j + 1')}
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
  return `\
    // ${say.search}
    static ${stopsAtFirst ? 'int findFirst' : 'List<Integer> findAll'}(int[] s, int[] p, int[] ${name}) {
        ${only(isShifted, `int n = s.length${lessPadding}, m = p.length${lessPadding};`)}
        ${only(!stopsAtFirst, 'List<Integer> starts = new ArrayList<>();')}
${isShifted ? nextLoop : prefixLoop}
        return ${stopsAtFirst ? -1 : 'starts'};
    }`;
}

/** Code for the characters of a string, at the positions that the convention gives them. */
const codePoints = (string: string, { base }: Notation) =>
  `${base ? `(" " + ${string})` : string}.codePoints().toArray()`;

function taskLines(notation: Notation): Record<Task, string> {
  const { name, Name, isShifted, base, lessPadding, say } = notation;
  const { borderOf, joinedStart, startFromOne } = notation;
  const build = (string: string) => `int[] ${name} = build${Name}(${string});`;
  return {
    all: `\
        ${build('p')}
        printRow(Arrays.stream(${name}${isShifted || base ? `, ${base}, p.length` : ''}).boxed());
        printRow(findAll(s, p, ${name}).stream());`,
    first: `\
        ${build('p')}
        System.out.println(findFirst(s, p, ${name}));`,
    concatenation: `\
        // ${say.separator}
        String line = pattern + "\\n" + text;
        int[] joined = ${codePoints('line', notation)};
        ${build('joined')}

        // ${say.joinedMatch}
        int m = p.length${lessPadding};
        List<Integer> starts = new ArrayList<>();
        for (int k = 2 * m + 1; k <= joined.length${lessPadding}; k++) {
            if (${borderOf('k')} == m) starts.add(${joinedStart});
        }
        printRow(starts.stream());`,
    period: `\
        ${build('p')}
        int m = p.length${lessPadding};
        // ${say.period}
        int border = ${borderOf('m')};
        int period = m - border;
        // ${say.cutShort}
        if (m % period != 0) period = m;
        String answer = new String(p, ${base}, period) + " " + m / period + "\\n";
        System.out.write(answer.getBytes("UTF-8"));`,
    p3375: `\
        ${build('p')}
        StringBuilder output = new StringBuilder();
        for (int start : findAll(s, p, ${name})) output.append(${startFromOne}).append('\\n');
        int m = p.length${lessPadding};
        for (int k = 1; k <= m; k++) output.append(${borderOf('k')}).append(k < m ? ' ' : '\\n');
        System.out.print(output);`,
  };
}

const PRINT_ROW = `\
    static void printRow(Stream<Integer> numbers) {
        System.out.println(numbers.map(String::valueOf).collect(Collectors.joining(" ")));
    }`;

export function java(notation: Notation): string {
  const { task, searches, stopsAtFirst, readsText, base, say } = notation;
  const listsStarts = readsText && !stopsAtFirst;
  const printsRow = task === 'all' || task === 'concatenation';
  return `\
${heading('//', 'javac -encoding UTF-8 Main.java && java Main', notation)}

${only(task === 'period', 'import java.io.IOException;')}
${only(listsStarts, 'import java.util.ArrayList;')}
${only(task === 'all', 'import java.util.Arrays;')}
${only(listsStarts, 'import java.util.List;')}
import java.util.Scanner;
${only(printsRow, 'import java.util.stream.Collectors;')}
${only(printsRow, 'import java.util.stream.Stream;')}

public class Main {
${tableFunction(notation)}

${only(searches, `${searchFunction(notation)}\n`)}
${only(printsRow, `${PRINT_ROW}\n`)}
    public static void main(String[] args) ${task === 'period' ? 'throws IOException ' : ''}{
        Scanner input = new Scanner(System.in, "UTF-8");
        ${only(readsText, 'String text = input.hasNextLine() ? input.nextLine() : "";')}
        String pattern = input.hasNextLine() ? input.nextLine() : "";
        if (pattern.isEmpty()) {
            System.err.println("${say.emptyPattern}");
            System.exit(1);
        }
        ${only(base, `// ${say.padding}`)}
        ${only(searches, `int[] s = ${codePoints('text', notation)};`)}
        int[] p = ${codePoints('pattern', notation)};

${taskLines(notation)[task]}
    }
}
`;
}
