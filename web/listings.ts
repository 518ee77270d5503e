// The code beside the animation, written out for each convention. It reads as C or Java, and is run
// as JavaScript by the tests. After `@`, a line lists the events that mark it as the current one.

import {
  CONVENTIONS,
  type Convention,
  comparedPosition,
  fallbackCode,
  plus,
} from '../src/learn/conventions.js';
import {
  isRefining,
  type SearchWalkthrough,
  type TableWalkthrough,
} from '../src/learn/walkthrough/walkthrough.js';

export interface Line {
  code: string;
  events: string[];
}

function parse(listing: string): Line[] {
  const lines = listing.split('\n').filter((line) => line.trim());
  const margin = lines[0].search(/\S/);
  return lines.map((line) => {
    const [code, events = ''] = line.slice(margin).split(' @');
    return { code: code.trimEnd(), events: events.split(' ') };
  });
}

/** The fragments of code that depend on where counting starts. */
function fragments(convention: Convention) {
  const { base, firstJ } = convention;
  return {
    below: base ? '<=' : '<',
    past: firstJ ? '>' : '==',
    plusBase: base ? ' + 1' : '',
    minusBase: base ? ' - 1' : '',
    compared: comparedPosition(convention),
    fallBack: `j = ${fallbackCode(convention)};`,
  };
}

export function searchListing({
  algorithm,
  convention,
  all,
  stopEarly,
}: SearchWalkthrough): Line[] {
  const { base, firstJ, shift } = convention;
  const { below, past, plusBase, minusBase, compared, fallBack } = fragments(convention);
  const found = (start: string) => (all ? `found(${start});` : `return ${start};`);
  const end = all ? '' : `return ${base - 1}; @absent`;

  const kmp = (setUp: string, body: string) => `
    ${setUp}
    i = ${base}; j = ${firstJ}; @ready
    while (${stopEarly ? plus('i - j <= n - m', base - firstJ) : `i ${below} n`}) { ${body}
      if (j ${past} m) {
        ${found('i - m')} @match
        ${all ? `${fallBack} @resume` : ''}
      }
    }
    ${end}`;
  const fits = `s <= n - m${plusBase}`;
  const eachStart = `for (s = ${base}; ${fits}; s++) {`;
  const startOver = `i = i - j + ${base + 1}; j = ${base};`;
  const compareFromStart = `
      while (j ${below} m && S[i] == P[j]) { @equal different
        i++; j++; @equal
      }
      if (j ${past} m) ${found('s')} @match`;

  switch (algorithm) {
    case 'brute-force':
      if (stopEarly) {
        return parse(`
    ${eachStart} @ready restart
      i = s; j = ${base}; @ready restart ${compareFromStart}
    }
    ${end}`);
      }
      return parse(`
    i = ${base}; j = ${base}; @ready
    while (i ${below} n) {
      if (S[i] == P[j]) { @equal different
        i++; j++; @equal
      } else {
        ${startOver} @restart
      }
      if (j ${past} m) {
        ${found('i - m')} @match
        ${all ? `${startOver} @restart` : ''}
      }
    }
    ${end}`);

    case 'rabin-karp':
      return parse(`
    h = hash(S, m); target = hash(P, m); @ready
    ${eachStart}
      if (s > ${base}) @hash
        h = roll(h, S[s - 1], S[s + m - 1]); @hash
      if (h != target) continue; @hash
      i = s; j = ${base}; ${compareFromStart}
    }
    ${end}`);

    case 'sunday':
      return parse(`
    s = ${base}; @ready
    while (${fits}) {
      i = s; j = ${base}; ${compareFromStart}
      k = lastIndexOf(P, S[s + m]); @peek
      s += m${plusBase} - k; @peek
    }
    ${end}`);

    case 'boyer-moore':
      return parse(`
    s = ${base}; @ready
    while (${fits}) {
      i = s + m - 1; j = m${base ? '' : ' - 1'};
      while (j >= ${base} && S[i] == P[j]) { @equal different
        i--; j--; @equal
      }
      if (j < ${base}) {
        ${found('s')} @match
        ${all ? 's += period(P); @resume' : ''}
      } else {
        k = lastIndexOf(P, S[i]); @jump
        s += max(j - k, goodSuffix[j]); @jump
      }
    }
    ${end}`);

    case 'automaton':
      return parse(`
    j = 0; @ready
    for (i = ${base}; ${stopEarly ? `i - j <= n - m${plusBase}` : `i ${below} n`}; i++) {
      j = dfa[j][S[i]]; @transition
      if (j == m) ${found('i - m + 1')} @match
    }
    ${end}`);

    case 'z':
      return parse(`
    l = ${base}; r = ${base}; @ready
    for (s = ${base}; ${stopEarly ? fits : `s ${below} n`}; s++) { @restart
      j = ${base}; @restart
      if (s < r) @reuse
        j += min(z[s - l${plusBase}], r - s); @reuse
      i = s + j${minusBase};
      if (i >= r) {
        while (i ${below} n && j ${below} m
            && S[i] == P[j]) { @equal different
          i++; j++; @equal
        }
        l = s; r = i;
      }
      z[m + 1 + s] = j${minusBase}; @entry
      if (j ${past} m) ${found('s')} @match
    }
    ${end}`);

    case 'concatenation':
      return parse(
        kmp(
          'C = join(P, SEPARATOR, S); @ready',
          `
      k = m + 1 + i;
      if (C[k] == C[j]) { @equal different
        prefix[k] = j${base ? '' : ' + 1'}; i++; j++; @entry
      } else if (j > ${base}) {
        ${fallBack} @fallback
      } else {
        prefix[k] = 0; i++; @empty-entry
      }`,
        ),
      );

    default:
      return parse(
        kmp(
          '',
          shift
            ? `
      if (j == ${base - 1} || S[i] == P[j]) { @equal different
        i++; j++; @equal fall-off
      } else {
        ${fallBack} @fallback fall-off
      }`
            : `
      if (S[i] == P[${compared}]) { @equal different
        i++; j++; @equal
      } else if (j > 0) {
        ${fallBack} @fallback
      } else {
        i++; @fall-off
      }`,
        ),
      );
  }
}

export function tableListing({ style, isOneSweep, fallsBackBy }: TableWalkthrough): Line[] {
  const { refines } = CONVENTIONS[style];
  const convention = CONVENTIONS[fallsBackBy];
  const { name, base, shift, offset } = convention;
  const { below, compared, fallBack } = fragments(convention);

  if (!shift) {
    return parse(`
    ${name}[${base}] = ${offset}; i = ${base + 1}; j = 0; @first-entry
    while (i ${below} m) {
      if (P[i] == P[${compared}]) { @equal different
        ${name}[i] = j${offset ? '' : ' + 1'}; i++; j++; @entry
      } else if (j > 0) {
        ${fallBack} @fallback
      } else {
        ${name}[i] = ${offset}; i++; @empty-entry
      }
    }`);
  }
  if (isOneSweep) {
    return parse(`
    nextval[${base}] = ${base - 1}; i = ${base}; j = ${base - 1}; @first-refined
    while (i < m${base ? '' : ' - 1'}) {
      if (j == ${base - 1} || P[i] == P[j]) { @equal different
        i++; j++; @refining
        if (P[i] == P[j]) @refining
          nextval[i] = nextval[j]; @skipped
        else
          nextval[i] = j; @kept
      } else {
        ${fallBack} @fallback
      }
    }`);
  }
  const secondSweep = `
    nextval[${base}] = ${base - 1}; @first-refined
    for (i = ${base + 1}; i ${below} m; i++) {
      j = next[i]; @refining
      if (P[i] == P[j]) @refining
        nextval[i] = nextval[j]; @skipped
      else
        nextval[i] = j; @kept
    }`;
  return parse(`
    next[${base}] = ${base - 1}; i = ${base}; j = ${base - 1}; @first-entry
    while (i < m${base ? '' : ' - 1'}) {
      if (j == ${base - 1} || P[i] == P[j]) { @equal different
        i++; j++; next[i] = j; @entry empty-entry
      } else {
        ${fallBack} @fallback
      }
    }
    ${refines ? secondSweep : ''}`);
}

/** The event at a step of a search. Index -1 is before the first step, and there is one after. */
export function searchEvent({ steps, pattern, matches }: SearchWalkthrough, index: number): string {
  if (index < 0) return 'ready';
  if (index === steps.length) return matches.length === 0 ? 'absent' : 'done';
  const step = steps[index];
  if (step.kind === 'compare') return step.equal ? 'equal' : 'different';
  if (step.kind === 'fallback' && step.from === pattern.length) return 'resume';
  if (step.kind === 'jump' && steps[index - 1].kind === 'match') return 'resume';
  if (step.kind === 'fallback' && step.to < 0) return 'fall-off';
  if (step.kind === 'entry' && step.table === 'prefix' && step.value === 0) return 'empty-entry';
  return step.kind;
}

export function tableEvent(walkthrough: TableWalkthrough, index: number): string {
  const step = walkthrough.steps[index];
  if (!step) return 'none';
  const previous = walkthrough.steps[index - 1];
  const followsEqual = previous?.kind === 'compare' && previous.equal;
  if (isRefining(walkthrough, index)) {
    if (step.kind !== 'entry') return 'refining';
    if (step.index === 0) return 'first-refined';
    return followsEqual ? 'skipped' : 'kept';
  }
  if (step.kind === 'compare') return step.equal ? 'equal' : 'different';
  if (step.kind === 'fallback') return 'fallback';
  if (index === 0) return 'first-entry';
  return followsEqual ? 'entry' : 'empty-entry';
}
