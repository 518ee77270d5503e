import { heading, type Notation, only } from './notation.js';

const prefixStyles = ({ name, Name, noBorder, toEntry, toLength, say }: Notation) => `\
// ${say.border}
// ${say.table}
func build${Name}(p []rune) []int {
	${name} := make([]int, len(p))
	${name}[0] = ${noBorder}
	j := 0 // ${say.borderLength}
	for i := 1; i < len(p); i++ {
		for j > 0 && p[i] != p[j] {
			j = ${name}[j-1]${toLength} // ${say.shrink}
		}
		if p[i] == p[j] {
			j++
		}
		${name}[i] = j${toEntry}
	}
	return ${name}
}

// ${say.search}
func findAll(s, p []rune, ${name} []int) []int {
	var starts []int
	j := 0 // ${say.matched}
	for i, character := range s {
		for j > 0 && character != p[j] {
			j = ${name}[j-1]${toLength} // ${say.slide}
		}
		if character == p[j] {
			j++
		}
		if j == len(p) {
			starts = append(starts, i-j+1)
			j = ${name}[j-1]${toLength} // ${say.resume}
		}
	}
	return starts
}`;

/** `gofmt` leaves no spaces in a sum that is one of several. */
const tight = (sum: string) => sum.replaceAll(' ', '');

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
func build${Name}(p []rune) []int {
	m := len(p)${lessPadding}
	${name} := make([]int, ${tight(size)})
	${name}[${first}] = ${before}
	for i, j := ${first}, ${before}; i ${within} m; {
		if j == ${before} || p[i] == p[j] {
			i++
			j++ // ${say.grow}
			${name}[i] = j
			${only(isRefined, `// ${say.skip}`)}
			${only(isRefined, `if i ${within} m && p[i] == p[j] {`)}
			${only(isRefined, '	nextval[i] = nextval[j]')}
			${only(isRefined, '}')}
		} else {
			j = ${name}[j] // ${say.shrink}
		}
	}
	return ${name}
}

// ${say.search}
func findAll(s, p []rune, ${name} []int) []int {
	n, m := len(s)${tight(lessPadding)}, len(p)${tight(lessPadding)}
	var starts []int
	for i, j := ${first}, ${first}; i ${within} n; {
		// ${say.advance}
		if j == ${before} || s[i] == p[j] {
			i++
			j++
		} else {
			j = ${name}[j] // ${say.slide}
		}
		if j ${past} m {
			starts = append(starts, i-m)
			j = ${name}[j] // ${say.resume}
		}
	}
	return starts
}`;

export function go(notation: Notation): string {
  const { name, Name, isShifted, first, say } = notation;
  const padding = first ? '" "+' : '';
  return `\
${heading('//', 'go run main.go', notation)}

package main

import (
	"bufio"
	"fmt"
	"os"
	"strconv"
	"strings"
)

${(isShifted ? nextStyles : prefixStyles)(notation)}

// ${say.readLine}
func readLine(input *bufio.Reader) string {
	line, _ := input.ReadString('\\n')
	return strings.TrimRight(line, "\\r\\n")
}

func printRow(numbers []int) {
	words := make([]string, len(numbers))
	for k, number := range numbers {
		words[k] = strconv.Itoa(number)
	}
	fmt.Println(strings.Join(words, " "))
}

func main() {
	input := bufio.NewReader(os.Stdin)
	text, pattern := readLine(input), readLine(input)
	if pattern == "" {
		fmt.Fprintln(os.Stderr, "${say.emptyPattern}")
		os.Exit(1)
	}
	${only(first, `// ${say.padding}`)}
	s, p := []rune(${padding}text), []rune(${padding}pattern)

	${name} := build${Name}(p)
	printRow(${name}${isShifted ? `[${first || ''}:len(p)]` : ''})
	printRow(findAll(s, p, ${name}))
}
`;
}
