import { useContext } from 'preact/hooks';
import type { TableStyle } from '../../src/core/tables.js';
import {
  CODE_LANGUAGES,
  type CodeLanguage,
  PROGRAMS,
  writeProgram,
} from '../../src/learn/programs/programs.js';
import { stylesFor, type Task } from '../../src/learn/programs/tasks.js';
import { Choice, CopyButton, Tabs } from '../components/controls.js';
import { Notice } from '../components/panels.js';
import { LanguageContext, useWords } from '../labels.js';
import { styleChange } from '../state.js';
import type { PageProps } from '../use-url-state.js';

const TITLES = Object.fromEntries(
  CODE_LANGUAGES.map((code) => [code, PROGRAMS[code].title]),
) as Record<CodeLanguage, string>;

/** A comment or a docstring. In Python, `//` divides. */
const commentIn = (code: CodeLanguage) => (code === 'python' ? /(# .*|"""[^"]*""")/ : /(\/\/ .*)/);

export function CodeView({ state, update }: PageProps) {
  const words = useWords();
  const { code = 'c', task = 'all', style } = state;
  const styles = stylesFor(task);
  const switchTo = (each: TableStyle) => [
    words.styles[each],
    () => update(styleChange(state, each)),
  ];
  return (
    <div class="card stack">
      <div class="fields">
        <Choice
          label={words.task}
          names={words.tasks}
          value={task}
          onChange={(task) => update({ task })}
        />
      </div>
      <Tabs
        label={words.codeLanguage}
        names={TITLES}
        value={code}
        onChange={(code) => update({ code })}
      />
      {styles.includes(style) ? (
        <Program code={code} style={style} task={task} />
      ) : (
        <Notice message={words.unfitStyle} actions={Object.fromEntries(styles.map(switchTo))} />
      )}
    </div>
  );
}

function Program({ code, style, task }: { code: CodeLanguage; style: TableStyle; task: Task }) {
  const words = useWords();
  const program = writeProgram(code, style, useContext(LanguageContext), task);
  const { file } = PROGRAMS[code];
  return (
    <>
      <div class="actions">
        <CopyButton label={words.copyCode} text={program} />
        <a href={`data:application/octet-stream,${encodeURIComponent(program)}`} download={file}>
          {words.download(file)}
        </a>
      </div>
      <pre class="program">
        {program
          .split(commentIn(code))
          .map((piece, index) => (index % 2 ? <i key={index}>{piece}</i> : piece))}
      </pre>
    </>
  );
}
