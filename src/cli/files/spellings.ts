export function withCrlf(text: string): string {
  return text.replace(/\r?\n/g, '\r\n');
}

/** The ways a file may spell a text: as typed, composed and decomposed, with LF and with CRLF. */
export function spellingsOf(text: string): string[] {
  const forms = [text, text.normalize('NFC'), text.normalize('NFD')];
  return [...new Set([...forms, ...forms.map(withCrlf)])];
}
