// The first reading of a file, which decides whether it needs a second. Most files of a tree do not.
import type { Match } from '../../index.js';
import { EncodingCheck, type EncodingCheckOptions, type Finding } from '../files/encoding-check.js';
import type { Source } from '../files/read.js';
import { type ReadOptions, type Text, withBytesOrText } from '../files/text.js';
import type { Replacer } from './replacer.js';

export interface Survey {
  hasMatch: boolean;
  /** Its text holds a NUL. */
  isBinary: boolean;
  /** Why it may not be in the encoding that it was read in. */
  doubt?: Finding;
  /** A small file of UTF-8 need not be read again. Its bytes are good until the next read. */
  whole?: { bytes: Buffer; matches: Match[] };
}

/** Gives a function that surveys a file. If it `isTextOnly`, gzip is just one more binary format. */
export function surveyor(
  replacer: Replacer,
  options: ReadOptions,
  risk: Omit<EncodingCheckOptions, 'report'>,
  yieldToSignals: () => unknown,
): (file: Source, isTextOnly: boolean) => Survey | Promise<Survey> {
  let survey: Survey;
  const encodingCheck = new EncodingCheck({ ...risk, report: (doubt) => (survey.doubt = doubt) });
  const forAny: ReadOptions = { ...options, encodingCheck, tracksOffsets: false };
  const forText: ReadOptions = { ...forAny, compressed: 'ignore' };

  function surveyWhole(bytes: Buffer): Survey {
    const matches = replacer.findAll(bytes);
    return { hasMatch: matches.length > 0, isBinary: bytes.includes(0), whole: { bytes, matches } };
  }

  async function surveyChunks(text: Text): Promise<Survey> {
    survey = { hasMatch: false, isBinary: false };
    const scanner = replacer.matcher.scanner({ onMatch: () => (survey.hasMatch = true) });
    for await (const chunk of text.chunks()) {
      survey.isBinary ||= chunk.includes(0);
      if (!survey.hasMatch) scanner.push(chunk);
      await yieldToSignals();
    }
    scanner.end();
    return survey;
  }

  return (file, isTextOnly) =>
    withBytesOrText(file, isTextOnly ? forText : forAny, surveyWhole, surveyChunks);
}
