import { TABLE_STYLES } from '../../core/tables.js';
import { CODE_LANGUAGES, PROGRAMS, writeProgram } from '../../learn/programs/programs.js';
import { defineCommand } from '../command.js';
import { UsageError } from '../errors.js';
import { print } from '../output.js';
import { examples, translated } from './language.js';
import { expectOperands, languageOption } from './options.js';

export default translated('code', (words, language) =>
  defineCommand(
    {
      usage: ['kmp code [OPTION...] LANGUAGE'],
      description: words.help.code.description(CODE_LANGUAGES.join(', ')),
      options: {
        style: { value: 'STYLE', choices: TABLE_STYLES, help: words.help.code.style },
        lang: languageOption(words),
      },
      examples: examples(
        words.help.code.examples,
        'kmp code c --style next1',
        'kmp code python --style prefix',
      ),
      run({ values: { style = 'next' }, operands }) {
        const [name] = expectOperands(operands, words, words.operands.language);
        // `C++` and `py` leave no doubt.
        const code = CODE_LANGUAGES.find((each) => {
          const { title, file } = PROGRAMS[each];
          return [title.toLowerCase(), file.split('.')[1]].includes(name.toLowerCase());
        });
        if (!code) {
          throw new UsageError(words.errors.unknownLanguage(name, CODE_LANGUAGES.join(', ')));
        }
        print(writeProgram(code, style, language));
        return 0;
      },
    },
    words.phrases,
  ),
);
