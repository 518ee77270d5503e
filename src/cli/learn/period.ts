import { borders, period, repeatingUnit } from '../../core/periods.js';
import { characters } from '../../learn/characters.js';
import { spell } from '../../learn/lesson/glyphs.js';
import { narratePeriod } from '../../learn/lesson/narration.js';
import { defineCommand } from '../command.js';
import { labelled, painter, printJson, printLines, wrap } from './layout.js';
import { chooseLanguage, expectOperands, OUTPUT_OPTIONS } from './options.js';
import { TERMINAL_WORDS } from './words.js';

export default defineCommand({
  usage: ['kmp period [OPTION...] TEXT'],
  description:
    'Prints the borders of a text (the prefixes that are also suffixes), its shortest period, and ' +
    'the shortest unit that makes the whole text when repeated.',
  options: OUTPUT_OPTIONS,
  examples: [
    ['kmp period abcabcabc', 'abc, three times'],
    ['kmp period --json abcabcab', 'a period of 3, though no shorter unit'],
  ],
  run({ values, operands }) {
    const [source] = expectOperands(operands, 'text');
    const text = characters(source, 'text');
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

    const words = TERMINAL_WORDS[chooseLanguage(values.lang)];
    const paint = painter(values.color);
    const listed = lengths.map((border) => `${spell(text.slice(0, border))} (${border})`);
    const [longest = words.none, ...shorter] = listed;
    printLines([
      ...labelled([
        [words.length, String(length)],
        [words.borders, longest],
        ...shorter.map((border): [string, string] => ['', border]),
        [words.period, `${length} - ${length - shortest} = ${shortest}`],
        [words.unit, paint('strong', `${spell(unit)} × ${times}`)],
      ]),
      '',
      ...wrap(narratePeriod(text, words)),
    ]);
    return 0;
  },
});
