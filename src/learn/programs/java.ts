import { heading, type Notation, only } from './notation.js';

const prefixStyles = ({ name, Name, noBorder, toEntry, toLength, say }: Notation) => `\
    // ${say.border}
    // ${say.table}
    static int[] build${Name}(int[] p) {
        int[] ${name} = new int[p.length];
        int j = 0; // ${say.borderLength}
        ${name}[0] = ${noBorder};
        for (int i = 1; i < p.length; i++) {
            while (j > 0 && p[i] != p[j]) {
                j = ${name}[j - 1]${toLength}; // ${say.shrink}
            }
            if (p[i] == p[j]) j++;
            ${name}[i] = j${toEntry};
        }
        return ${name};
    }

    // ${say.search}
    static List<Integer> findAll(int[] s, int[] p, int[] ${name}) {
        List<Integer> starts = new ArrayList<>();
        int j = 0; // ${say.matched}
        for (int i = 0; i < s.length; i++) {
            while (j > 0 && s[i] != p[j]) {
                j = ${name}[j - 1]${toLength}; // ${say.slide}
            }
            if (s[i] == p[j]) j++;
            if (j == p.length) {
                starts.add(i - j + 1);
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
  past,
  size,
  lessPadding,
  say,
}: Notation) => `\
    // ${say.border}
    // ${say.table}
    // ${say.extraEntry}
    static int[] build${Name}(int[] p) {
        int m = p.length${lessPadding};
        int[] ${name} = new int[${size}];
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
        return ${name};
    }

    // ${say.search}
    static List<Integer> findAll(int[] s, int[] p, int[] ${name}) {
        int n = s.length${lessPadding}, m = p.length${lessPadding};
        List<Integer> starts = new ArrayList<>();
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
                starts.add(i - m);
                j = ${name}[j]; // ${say.resume}
            }
        }
        return starts;
    }`;

export function java(notation: Notation): string {
  const { name, Name, isShifted, first, say } = notation;
  const padded = (line: string) => (first ? `(" " + ${line})` : line);
  return `\
${heading('//', 'javac -encoding UTF-8 Main.java && java Main', notation)}

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Scanner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

public class Main {
${(isShifted ? nextStyles : prefixStyles)(notation)}

    static void printRow(Stream<Integer> numbers) {
        System.out.println(numbers.map(String::valueOf).collect(Collectors.joining(" ")));
    }

    public static void main(String[] args) {
        Scanner input = new Scanner(System.in, "UTF-8");
        String text = input.hasNextLine() ? input.nextLine() : "";
        String pattern = input.hasNextLine() ? input.nextLine() : "";
        if (pattern.isEmpty()) {
            System.err.println("${say.emptyPattern}");
            System.exit(1);
        }
        ${only(first, `// ${say.padding}`)}
        int[] s = ${padded('text')}.codePoints().toArray();
        int[] p = ${padded('pattern')}.codePoints().toArray();

        int[] ${name} = build${Name}(p);
        printRow(Arrays.stream(${name}${isShifted ? `, ${first}, p.length` : ''}).boxed());
        printRow(findAll(s, p, ${name}).stream());
    }
}
`;
}
