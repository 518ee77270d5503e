// Aho-Corasick for the UTF-8 of the secrets and their forms. The searches in src/keywords keep one
// state, and a text with escapes needs one for each reading, so this lets its caller keep them.
import { linkOverlapping } from '../../keywords/links.js';
import { spellAsGiven } from '../../keywords/list.js';
import { buildTrie, childOf, NO_KEYWORD, parentOf, ROOT, symbolOf } from '../../keywords/trie.js';
import { caseVariants } from '../../text/case.js';
import { codePointAt, INVALID, widthIn } from '../../text/characters.js';
import { type Text, toBytes } from '../../text/text.js';
import { writeUtf8 } from '../../text/utf8.js';
import { formsOf, fromByteString, toByteString } from './forms.js';

/** Its keywords are the secrets and their forms, such as Base64 and hex. O(secrets) to build. */
export class SecretAutomaton {
  /** Their UTF-8, with one character for each byte. They are sorted from the shortest up. */
  readonly keywords: string[];
  /** By node: how many bytes it has matched. */
  readonly depths: Int32Array;
  /** By node: the longest keyword that ends there, or `NO_KEYWORD`. */
  readonly longestKeywords: Int32Array;
  /** By node: the first byte that it has matched. */
  readonly firstBytes: Uint8Array;
  /** By keyword: the longest form that it ends in, itself included, or `NO_KEYWORD`. */
  readonly longestForms: number[] = [];
  /** By keyword: how many bytes of white space it ends in, if it is a keyword without them too. */
  readonly optionalSpace: number[] = [];
  private readonly cells: Int32Array;
  private readonly fallbacks: Int32Array;
  private readonly fallbackTree: NumberedTree;

  constructor(
    secrets: readonly Text[],
    readonly ignoreCase: boolean,
  ) {
    const spell = (bytes: string) => (ignoreCase ? foldBytes(bytes) : bytes);
    const plain = secrets.map((secret) => toByteString(toBytes(secret)));
    const forms = new Set(plain.flatMap(formsOf).map(spell));
    const keywords = new Set([...plain.map(spell), ...forms]);
    this.keywords = [...keywords];
    this.keywords.sort((left, right) => left.length - right.length);

    const { units, offsets } = spellAsGiven(this.keywords);
    const trie = buildTrie(units as Uint16Array, offsets, 256, false);
    const { fallbacks, reports, moreReports } = linkOverlapping(trie, this.keywords.length);
    this.cells = trie.cells;
    this.depths = trie.depths;
    this.longestKeywords = reports;
    this.firstBytes = new Uint8Array(reports.length);
    for (const node of trie.order.subarray(1)) {
      const parent = parentOf(trie.cells, node);
      this.firstBytes[node] =
        parent === ROOT ? symbolOf(trie.cells, node) : this.firstBytes[parent];
    }
    this.fallbackTree = numberTree(fallbacks, trie.order);
    this.fallbacks = shortenFallbacks(fallbacks, trie.cells, trie.order);
    for (const [index, keyword] of this.keywords.entries()) {
      const shorter = this.longestForms[moreReports[index]] ?? NO_KEYWORD;
      this.longestForms.push(forms.has(keyword) ? index : shorter);
      // `trimEnd` would also take 0xa0, which is the last byte of `à`.
      const trimmed = /^.*[^\t-\r ]/s.exec(keyword)?.[0] ?? '';
      this.optionalSpace.push(keywords.has(trimmed) ? keyword.length - trimmed.length : 0);
    }
  }

  /** The node that a byte leads to. The case of ASCII is folded here, and other letters by `fold`. */
  step(node: number, byte: number): number {
    const symbol = this.ignoreCase && byte >= 0x61 && byte <= 0x7a ? byte - 0x20 : byte;
    for (let suffix = node; ; suffix = this.fallbacks[suffix]) {
      const child = childOf(this.cells, suffix, symbol);
      if (child !== ROOT || suffix === ROOT) return child;
    }
  }

  /** Whether the bytes of one node end in those of another. O(1). */
  endsWith(node: number, suffix: number): boolean {
    const { numbers, sizes } = this.fallbackTree;
    return numbers[node] >= numbers[suffix] && numbers[node] < numbers[suffix] + sizes[suffix];
  }
}

/** The smallest of a letter's cases, which for ASCII is the capital. */
export function fold(codePoint: number): number {
  return caseVariants(codePoint)[0];
}

function foldBytes(text: string): string {
  const bytes = fromByteString(text);
  // The smallest variant of a letter is no longer than the letter, so it fits in its place.
  let length = 0;
  for (let index = 0; index < bytes.length; ) {
    const codePoint = codePointAt(bytes, index);
    if (codePoint === INVALID) bytes[length++] = bytes[index];
    else length = writeUtf8(bytes, length, fold(codePoint));
    index += widthIn(bytes, codePoint);
  }
  return toByteString(bytes.subarray(0, length));
}

/**
 * KMP's `nextval`, on a trie: a node skips a fallback that could only take a byte which the node has
 * just refused. Plain fallbacks are quick only on average, as a long way back is paid for by the way
 * down. That fails here: a reading can stay at a deep node while copy after copy of it falls back.
 */
function shortenFallbacks(fallbacks: Int32Array, cells: Int32Array, order: Int32Array): Int32Array {
  const SEVERAL = -1;
  const onlyChildren = new Int32Array(fallbacks.length);
  for (let turn = 1; turn < order.length; turn++) {
    const parent = parentOf(cells, order[turn]);
    onlyChildren[parent] = onlyChildren[parent] === ROOT ? order[turn] : SEVERAL;
  }
  for (let turn = 1; turn < order.length; turn++) {
    const node = order[turn];
    const child = onlyChildren[fallbacks[node]];
    if (child === SEVERAL) continue;
    if (child === ROOT || childOf(cells, node, symbolOf(cells, child)) !== ROOT) {
      fallbacks[node] = fallbacks[fallbacks[node]];
    }
  }
  return fallbacks;
}

/** A tree whose nodes are numbered depth first, so that each subtree is a range of numbers. */
interface NumberedTree {
  numbers: Int32Array;
  sizes: Int32Array;
}

/** In `order`, each node comes after its parent. */
function numberTree(parents: Int32Array, order: Int32Array): NumberedTree {
  const numbers = new Int32Array(parents.length);
  const sizes = new Int32Array(parents.length).fill(1);
  // First each node's number within its parent's range, and then within the whole.
  for (let turn = order.length - 1; turn > 0; turn--) {
    const node = order[turn];
    numbers[node] = sizes[parents[node]];
    sizes[parents[node]] += sizes[node];
  }
  for (let turn = 1; turn < order.length; turn++)
    numbers[order[turn]] += numbers[parents[order[turn]]];
  return { numbers, sizes };
}
