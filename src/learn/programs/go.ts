import { heading, type Notation, only } from './notation.js';
import type { Task } from './tasks.js';

/** `gofmt` leaves no spaces in a sum that is an index, or one of several. */
const tight = (sum: string) => sum.replaceAll(' ', '');
const tightIndex = (code: string) => code.replace(/\[.*\]/, tight);

function tableFunction(notation: Notation): string {
  const { name, Name, isShifted, isRefined, base, before, within, size, say } = notation;
  const { lessPadding, noBorder, entry } = notation;
  const compared = tight(notation.compared);
  const fallback = tightIndex(notation.fallback);
  const prefixLoop = `\
	${name} := make([]int, len(p))
	${name}[${base}] = ${noBorder}
	j := 0 // ${say.borderLength}
	for i := ${base + 1}; i < len(p); i++ {
		for j > 0 && p[i] != p[${compared}] {
			j = ${fallback} // ${say.shrink}
		}
		if p[i] == p[${compared}] {
			j++
		}
		${name}[i] = ${entry}
	}`;
  const skip = `\
			// ${say.skip}
			if i ${within} m && p[i] == p[j] {
				nextval[i] = nextval[j]
			}`;
  const nextLoop = `\
	m := len(p)${lessPadding}
	${name} := make([]int, ${tight(size())})
	${name}[${base}] = ${before}
	for i, j := ${base}, ${before}; i ${within} m; {
		if j == ${before} || p[i] == p[j] {
			i++
			j++ // ${say.grow}
			${name}[i] = j
${only(isRefined, skip)}
		} else {
			j = ${fallback} // ${say.shrink}
		}
	}`;
  return `\
// ${say.border}
// ${say.table}
${only(isShifted, `// ${say.extraEntry}`)}
func build${Name}(p []rune) []int {
${isShifted ? nextLoop : prefixLoop}
	return ${name}
}`;
}

function searchFunction(notation: Notation): string {
  const { name, isShifted, stopsAtFirst, base, before, within, past, say } = notation;
  const lessPadding = tight(notation.lessPadding);
  const compared = tight(notation.compared);
  const fallback = tightIndex(notation.fallback);
  const found = (start: string) => `\
			${stopsAtFirst ? `return ${start}` : `starts = append(starts, ${tight(start)})`}
			${only(!stopsAtFirst, `j = ${fallback} // ${say.resume}`)}`;
  const character = base ? 's[i]' : 'character';
  const prefixLoop = `\
	j := 0 // ${say.matched}
	for ${base ? 'i := 1; i < len(s); i++' : 'i, character := range s'} {
		for j > 0 && ${character} != p[${compared}] {
			j = ${fallback} // ${say.slide}
		}
		if ${character} == p[${compared}] {
			j++
		}
		if j == len(p)${lessPadding} {
${found('i - j + 1')}
		}
	}`;
  const nextLoop = `\
	for i, j := ${base}, ${base}; i ${within} n; {
		// ${say.advance}
		if j == ${before} || s[i] == p[j] {
			i++
			j++
		} else {
			j = ${fallback} // ${say.slide}
		}
		if j ${past} m {
${found('i - m')}
		}
	}`;
  const parameters = `s, p []rune, ${name} []int`;
  return `\
// ${say.search}
func ${stopsAtFirst ? `findFirst(${parameters}) int` : `findAll(${parameters}) []int`} {
	${only(isShifted, `n, m := len(s)${lessPadding}, len(p)${lessPadding}`)}
	${only(!stopsAtFirst, 'var starts []int')}
${isShifted ? nextLoop : prefixLoop}
	return ${stopsAtFirst ? -1 : 'starts'}
}`;
}

function taskLines(notation: Notation): Record<Task, string> {
  const { name, Name, isShifted, base, lessPadding, say } = notation;
  const { borderOf, joinedStart, startFromOne } = notation;
  const build = (string: string) => `${name} := build${Name}(${string})`;
  return {
    all: `\
	${build('p')}
	printRow(${name}${isShifted || base ? `[${base || ''}:len(p)]` : ''})
	printRow(findAll(s, p, ${name}))`,
    first: `\
	${build('p')}
	fmt.Println(findFirst(s, p, ${name}))`,
    concatenation: `\
	// ${say.separator}
	joined := []rune(string(p) + "\\n" + text)
	${build('joined')}

	// ${say.joinedMatch}
	m := len(p)${lessPadding}
	var starts []int
	for k := 2*m + 1; k <= len(joined)${tight(lessPadding)}; k++ {
		if ${tight(borderOf('k'))} == m {
			starts = append(starts, ${tight(joinedStart)})
		}
	}
	printRow(starts)`,
    period: `\
	${build('p')}
	m := len(p)${lessPadding}
	// ${say.period}
	border := ${tightIndex(borderOf('m'))}
	period := m - border
	// ${say.cutShort}
	if m%period != 0 {
		period = m
	}
	fmt.Println(string(p[${base ? '1:period+1' : ':period'}]), m/period)`,
    p3375: `\
	${build('p')}
	output := bufio.NewWriter(os.Stdout)
	for _, start := range findAll(s, p, ${name}) {
		fmt.Fprintln(output, ${tight(startFromOne)})
	}
	output.Flush()
	var borders []int
	for k := 1; k <= len(p)${tight(lessPadding)}; k++ {
		borders = append(borders, ${tight(borderOf('k'))})
	}
	printRow(borders)`,
  };
}

const PRINT_ROW = `\
func printRow(numbers []int) {
	words := make([]string, len(numbers))
	for k, number := range numbers {
		words[k] = strconv.Itoa(number)
	}
	fmt.Println(strings.Join(words, " "))
}`;

export function go(notation: Notation): string {
  const { task, searches, stopsAtFirst, readsText, base, say } = notation;
  const printsRow = readsText && !stopsAtFirst;
  const padding = base ? '" "+' : '';
  return `\
${heading('//', 'go run main.go', notation)}

package main

import (
	"bufio"
	"fmt"
	"os"
	${only(printsRow, '"strconv"')}
	"strings"
)

${tableFunction(notation)}

${only(searches, `${searchFunction(notation)}\n`)}
// ${say.readLine}
func readLine(input *bufio.Reader) string {
	line, _ := input.ReadString('\\n')
	return strings.TrimRight(line, "\\r\\n")
}

${only(printsRow, `${PRINT_ROW}\n`)}
func main() {
	input := bufio.NewReader(os.Stdin)
	${readsText ? 'text, pattern := readLine(input), readLine(input)' : 'pattern := readLine(input)'}
	if pattern == "" {
		fmt.Fprintln(os.Stderr, "${say.emptyPattern}")
		os.Exit(1)
	}
	${only(base, `// ${say.padding}`)}
	${only(searches, `s, p := []rune(${padding}text), []rune(${padding}pattern)`)}
	${only(!searches, `p := []rune(${base ? '" " + ' : ''}pattern)`)}

${taskLines(notation)[task]}
}
`;
}
