// UTF-8 in the language alone, as not every runtime has `TextEncoder` and `TextDecoder`.

/** How many bytes a code point takes. */
export function utf8Width(codePoint: number): number {
  return codePoint < 0x80 ? 1 : codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
}

/** How many bytes a string takes. */
export function utf8Length(text: string): number {
  let length = 0;
  for (let index = 0; index < text.length; index++) {
    const width = utf8Width(text.codePointAt(index) as number);
    length += width;
    if (width === 4) index++;
  }
  return length;
}

/** Writes a code point, and gives where it ends. Half a surrogate pair becomes U+FFFD. */
export function writeUtf8(bytes: Uint8Array, at: number, codePoint: number): number {
  const value = codePoint >> 11 === 0x1b ? 0xfffd : codePoint;
  const width = utf8Width(value);
  bytes[at] = width === 1 ? value : (0xf00 >> width) | (value >> (6 * width - 6));
  for (let next = 1; next < width; next++) {
    bytes[at + next] = 0x80 | ((value >> (6 * (width - 1 - next))) & 0x3f);
  }
  return at + width;
}

/** Writes a string, and gives where it ends. */
export function writeString(bytes: Uint8Array, at: number, text: string): number {
  let end = at;
  for (let index = 0; index < text.length; index++) {
    const codePoint = text.codePointAt(index) as number;
    if (codePoint < 0x80) bytes[end++] = codePoint;
    else end = writeUtf8(bytes, end, codePoint);
    if (codePoint > 0xffff) index++;
  }
  return end;
}
