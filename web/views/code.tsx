import { useContext } from 'preact/hooks';
import {
  CODE_LANGUAGES,
  type CodeLanguage,
  PROGRAMS,
  writeProgram,
} from '../../src/learn/programs/programs.js';
import { CopyButton, Tabs } from '../components/controls.js';
import { LanguageContext, useWords } from '../labels.js';
import type { PageProps } from '../use-url-state.js';

const TITLES = Object.fromEntries(
  CODE_LANGUAGES.map((code) => [code, PROGRAMS[code].title]),
) as Record<CodeLanguage, string>;

/** A comment or a docstring, in any of the six languages. */
const COMMENT = /(\/\/ .*|# .*|"""[^"]*""")/;

export function CodeView({ state: { code = 'c', style }, update }: PageProps) {
  const words = useWords();
  const program = writeProgram(code, style, useContext(LanguageContext));
  const { file } = PROGRAMS[code];
  return (
    <div class="card stack">
      <div class="actions">
        <Tabs
          label={words.codeLanguage}
          names={TITLES}
          value={code}
          onChange={(code) => update({ code })}
        />
        <CopyButton label={words.copyCode} text={program} />
        <a href={`data:application/octet-stream,${encodeURIComponent(program)}`} download={file}>
          {words.download(file)}
        </a>
      </div>
      <pre class="program">
        {program
          .split(COMMENT)
          .map((piece, index) => (index % 2 ? <i key={index}>{piece}</i> : piece))}
      </pre>
    </div>
  );
}
