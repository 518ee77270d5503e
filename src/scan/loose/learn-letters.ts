// Apart from the plan, so that a bundle with only `indexOf` goes without the kernel for signs.
import { KeywordSigns } from '../../text/keyword-signs.js';
import { Letters } from '../../text/letters.js';
import { foldKeyword } from '../../text/rewriter.js';
import type { Text } from '../../text/text.js';
import type { LoosePlan } from './plan.js';

/** More keywords than this hold most letters anyway, and listing those would slow the start. */
const MOST_FOR_SIGNS = 4096;

/** Gives a plan its letters, and with them fewer signs. */
export function learnLetters(plan: LoosePlan): Letters {
  if (plan.letters) return plan.letters;
  const { keywords, settings, folding } = plan;
  const listTexts = () =>
    Array.from({ length: keywords.length }, (_, index) => keywords.at(index) as Text)
      .concat(settings.except)
      .map((text) => foldKeyword(folding, text));
  plan.letters = new Letters(listTexts, !!settings.ignoreCase);
  plan.signs = new KeywordSigns(
    folding,
    keywords.length > MOST_FOR_SIGNS ? undefined : plan.letters,
  );
  return plan.letters;
}
