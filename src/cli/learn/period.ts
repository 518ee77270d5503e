import { borders, period, repeatingUnit } from '../../core/periods.js';
import { spell } from '../../learn/walkthrough/glyphs.js';
import { narratePeriod } from '../../learn/walkthrough/narration.js';
import { defineCommand } from '../command.js';
import { examples, translated } from './language.js';
import { labelled, painter, printJson, printLines, wrap } from './layout.js';
import { expectOperands, outputOptions } from './options.js';

export default translated('period', (words) =>
  defineCommand(
    {
      usage: ['kmp period [OPTION...] TEXT'],
      description: words.help.period.description,
      options: outputOptions(words),
      examples: examples(
        words.help.period.examples,
        'kmp period abcabcabc',
        'kmp period --json abcabcab',
      ),
      run({ values, operands }) {
        const [source] = expectOperands(operands, words, words.operands.string);
        const text = [...source];
        const { length } = text;
        const lengths = borders(text);
        const shortest = period(text);
        const { unit, times } = repeatingUnit(text);
        if (values.json) {
          printJson({
            text: source,
            length,
            borders: lengths,
            period: shortest,
            unit: unit.join(''),
            times,
          });
          return 0;
        }

        const paint = painter(values.color);
        const listed = lengths.map((border) => `${spell(text.slice(0, border))} (${border})`);
        const [longest = words.none, ...shorter] = listed;
        printLines([
          ...labelled([
            [words.length, String(length)],
            [words.borders, longest],
            ...shorter.map((border): [string, string] => ['', border]),
            [words.period, `${length} - ${length - shortest} = ${shortest}`],
            [words.unit, paint('strong', words.repeated(spell(unit), times))],
          ]),
          '',
          ...wrap(narratePeriod(text, words)),
        ]);
        return 0;
      },
    },
    words.phrases,
  ),
);
