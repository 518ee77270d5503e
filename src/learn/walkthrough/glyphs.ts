/** A character as it is drawn in a cell of its own, where it has to be visible and inert. */
export function glyph(character: string): string {
  const escaped = { ' ': '␣', '\t': '\\t', '\n': '\\n', '\r': '\\r' }[character];
  if (escaped) return escaped;
  if (/[\p{C}\p{Z}\p{Default_Ignorable_Code_Point}]/u.test(character)) {
    const digits = (character.codePointAt(0) as number).toString(16).toUpperCase();
    return `U+${digits.padStart(4, '0')}`;
  }
  return /\p{M}/u.test(character) ? `◌${character}` : character;
}

export function spell(characters: string[]): string {
  return characters.map(glyph).join('');
}

/** A sentence stays readable with this many characters from each end of a long quotation. */
const QUOTED_END = 10;

export function quote(characters: string[]): string {
  if (characters.length <= 2 * QUOTED_END + 1) return `“${spell(characters)}”`;
  return `“${spell(characters.slice(0, QUOTED_END))}…${spell(characters.slice(-QUOTED_END))}”`;
}
