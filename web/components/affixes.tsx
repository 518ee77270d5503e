import { borders } from '../../src/core/periods.js';
import { affixes } from '../../src/learn/walkthrough/entries.js';
import { spell } from '../../src/learn/walkthrough/glyphs.js';
import { SIGNS } from '../../src/learn/walkthrough/passes.js';
import { useWords } from '../labels.js';
import { Wide } from './panels.js';

/** Every prefix of a string beside the suffix of the same length, with the borders marked. */
export function Affixes({ part }: { part: string[] }) {
  const words = useWords();
  const lengths = borders(part);
  const remark = (length: number) =>
    lengths.includes(length) &&
    `${SIGNS.equal} ${length === lengths[0] ? words.longestBorder : words.border}`;
  if (part.length < 2) return null;
  return (
    <Wide label={words.longestBorder}>
      <table class="affixes">
        <thead>
          <tr>
            <th>{words.length}</th>
            <th>{words.prefixes}</th>
            <th>{words.suffixes}</th>
            <td />
          </tr>
        </thead>
        <tbody>
          {affixes(part).map(({ prefix, suffix }) => (
            <tr key={prefix.length} class={prefix.length === lengths[0] ? 'equal' : undefined}>
              <td>{prefix.length}</td>
              <td>
                <samp>{spell(prefix)}</samp>
              </td>
              <td>
                <samp>{spell(suffix)}</samp>
              </td>
              <td>{remark(prefix.length)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </Wide>
  );
}
