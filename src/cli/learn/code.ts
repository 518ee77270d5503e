import { TABLE_STYLES } from '../../core/tables.js';
import { CODE_LANGUAGES, PROGRAMS, writeProgram } from '../../learn/programs/programs.js';
import { stylesFor, TASKS } from '../../learn/programs/tasks.js';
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
        task: { value: 'TASK', choices: TASKS, help: words.help.code.task },
        style: { value: 'STYLE', choices: TABLE_STYLES, help: words.help.code.style },
        lang: languageOption(words),
      },
      examples: examples(
        words.help.code.examples,
        'kmp code c --style next1',
        'kmp code python --style prefix --task period',
        'kmp code cpp --task p3375',
      ),
      run({ values, operands }) {
        const { task = 'all', style = task === 'p3375' ? 'prefix1' : 'next' } = values;
        const [name] = expectOperands(operands, words, words.operands.language);
        // A language goes by its name or its file extension: `C++` or `cpp`, `python` or `py`.
        const code = CODE_LANGUAGES.find((each) => {
          const { title, file } = PROGRAMS[each];
          return [title.toLowerCase(), file.split('.')[1]].includes(name.toLowerCase());
        });
        if (!code) {
          throw new UsageError(words.errors.unknownLanguage(name, CODE_LANGUAGES.join(', ')));
        }
        if (!stylesFor(task).includes(style)) {
          throw new UsageError(words.errors.unfitStyle(task, style, stylesFor(task).join(', ')));
        }
        print(writeProgram(code, style, language, task));
        return 0;
      },
    },
    words.phrases,
  ),
);
