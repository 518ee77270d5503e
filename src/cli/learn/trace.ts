import { TABLE_STYLES } from '../../core/tables.js';
import { ALGORITHMS, trace } from '../../learn/trace.js';
import { narrateOutcome } from '../../learn/walkthrough/narration.js';
import { kmpFor, searchWalkthrough } from '../../learn/walkthrough/walkthrough.js';
import { defineCommand } from '../command.js';
import { isTerminal } from '../terminal.js';
import { drawAutomatonRun } from './draw-automaton.js';
import { drawPasses } from './draw-passes.js';
import { drawTotals } from './draw-totals.js';
import { examples, translated } from './language.js';
import { painter, printJson, printLines, wrap } from './layout.js';
import { expectOperands, outputOptions, refuseTogether } from './options.js';

export default translated('trace', (words) =>
  defineCommand(
    {
      usage: ['kmp trace [OPTION...] TEXT PATTERN'],
      description: words.help.trace.description,
      options: {
        algorithm: { value: 'NAME', choices: ALGORITHMS, help: words.help.trace.algorithm },
        style: { value: 'STYLE', choices: TABLE_STYLES, help: words.help.trace.style },
        all: { help: words.help.trace.all },
        'stop-early': { help: words.help.trace.stopEarly },
        'no-stop-early': { help: words.help.trace.noStopEarly },
        ...outputOptions(words),
      },
      examples: examples(
        words.help.trace.examples,
        'kmp trace abaabaabcabaabc abaabc',
        'kmp trace --style nextval1 aaabaaaab aaaab',
        'kmp trace --algorithm z --all abababa aba',
      ),
      async run({ values, operands }) {
        refuseTogether(values, words, 'stop-early', 'no-stop-early');
        const missing = isTerminal('stdin')
          ? [words.text, words.pattern].slice(operands.length)
          : [];
        const answers = await ask(missing.map(words.ask));
        const names = [words.operands.text, words.operands.pattern];
        const [text, pattern] = expectOperands([...operands, ...answers], words, ...names);

        const { style = 'next', algorithm = kmpFor(style), all = false } = values;
        const stopEarly = values['no-stop-early'] ? false : values['stop-early'];
        const search = { text, pattern, algorithm, style, all, stopEarly };
        const walkthrough = searchWalkthrough(search);
        if (values.json) {
          const { matches, comparisons, steps } = walkthrough;
          // Unlike the drawn totals, the JSON lets brute force stop early unless a flag says not to.
          const bruteForceComparisons = trace(text, pattern, {
            ...search,
            algorithm: 'brute-force',
          }).comparisons;
          printJson({
            text,
            pattern,
            algorithm,
            matches,
            comparisons,
            bruteForceComparisons,
            steps,
          });
          return 0;
        }

        const draw = algorithm === 'automaton' ? drawAutomatonRun : drawPasses;
        printLines([
          ...draw(walkthrough, words, painter(values.color)),
          ...wrap(narrateOutcome(walkthrough, words)),
          '',
          ...drawTotals(search, walkthrough, words),
        ]);
        return 0;
      },
    },
    words.phrases,
  ),
);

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
