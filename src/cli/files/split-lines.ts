/** Lines end in LF, CRLF or CR, and the last need not end at all. */
export function splitLines(list: string): string[] {
  const lines = list.split(/\r\n?|\n/);
  if (lines.at(-1) === '') lines.pop();
  return lines;
}
