import { TABLE_STYLES } from '../../core/tables.js';
import { kmpFor, searchLesson } from '../../learn/lesson/lesson.js';
import { narrateOutcome } from '../../learn/lesson/narration.js';
import { passesOf } from '../../learn/lesson/passes.js';
import { ALGORITHMS, type Trace, trace } from '../../learn/trace.js';
import { defineCommand } from '../command.js';
import { isTerminal } from '../terminal.js';
import { drawPasses } from './draw-passes.js';
import { alignLeft, alignRight, painter, printJson, printLines, widest, wrap } from './layout.js';
import { chooseLanguage, expectOperands, OUTPUT_OPTIONS } from './options.js';
import { TERMINAL_WORDS, type TerminalWords } from './words.js';

export default defineCommand({
  usage: ['kmp trace [OPTION...] TEXT PATTERN'],
  description:
    'Draws a search pass by pass, says why the pattern slides as it does, and counts the ' +
    "comparisons beside brute force's. On a terminal it asks for a missing TEXT or PATTERN.",
  options: {
    algorithm: { value: 'NAME', choices: ALGORITHMS, help: 'what to trace (kmp by default)' },
    style: {
      value: 'STYLE',
      choices: TABLE_STYLES,
      help: 'the table and the numbering (next by default)',
    },
    all: { help: 'go on after the first match' },
    ...OUTPUT_OPTIONS,
  },
  examples: [
    ['kmp trace abaabaabcabaabc abaabc', 'follow KMP'],
    ['kmp trace --style nextval1 aaabaaaab aaaab', 'with nextval, counting from 1'],
    ['kmp trace --algorithm z --all abababa aba', 'find every match by the Z algorithm'],
  ],
  async run({ values, operands }) {
    const words = TERMINAL_WORDS[chooseLanguage(values.lang)];
    const missing = isTerminal('stdin') ? [words.text, words.pattern].slice(operands.length) : [];
    const answers = await ask(missing.map(words.ask));
    const [text, pattern] = expectOperands([...operands, ...answers], 'text', 'pattern');

    const { style = 'next', algorithm = kmpFor(style), all = false } = values;
    const lesson = searchLesson({ text, pattern, algorithm, style, all });
    const bruteForce = trace(text, pattern, { algorithm: 'brute-force', all });
    if (values.json) {
      const { matches, comparisons, steps } = lesson;
      const bruteForceComparisons = bruteForce.comparisons;
      printJson({ text, pattern, algorithm, matches, comparisons, bruteForceComparisons, steps });
      return 0;
    }

    // Keyed by name, so that brute force is not set beside itself.
    const totals = {
      [words.algorithms[algorithm]]: lesson,
      [words.algorithms['brute-force']]: bruteForce,
    };
    printLines([
      ...drawPasses(lesson, words, painter(values.color)),
      ...wrap(narrateOutcome(lesson, words)),
      '',
      ...drawTotals(totals, words),
    ]);
    return 0;
  },
});

/** The answers given before the input ends. Prompts go to standard error, to keep the output clean. */
async function ask(prompts: string[]): Promise<string[]> {
  if (prompts.length === 0) return [];
  const { createInterface } = await import('node:readline');
  const reader = createInterface({
    input: process.stdin,
    output: process.stderr,
    prompt: prompts[0],
  });
  // The reader takes Ctrl+C for itself, and would pass it off as the end of the input.
  reader.on('SIGINT', () => process.kill(process.pid, 'SIGINT'));
  reader.prompt();
  const answers: string[] = [];
  for await (const line of reader) {
    if (line !== '') answers.push(line);
    if (answers.length === prompts.length) break;
    reader.setPrompt(prompts[answers.length]);
    reader.prompt();
  }
  reader.close();
  if (answers.length < prompts.length) process.stderr.write('\n');
  return answers;
}

function drawTotals(totals: Record<string, Trace>, words: TerminalWords): string[] {
  const rows = [['', words.passes, words.comparisons]];
  for (const [name, { steps, comparisons }] of Object.entries(totals)) {
    rows.push([name, String(passesOf(steps).length), String(comparisons)]);
  }
  const widths = rows[0].map((_, column) => widest(rows.map((row) => row[column])));
  return rows.map((row) =>
    row.map((cell, column) => (column ? alignRight : alignLeft)(cell, widths[column])).join('  '),
  );
}
