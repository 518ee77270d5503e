// The comments of the printed programs. The English ones are ASCII, which every compiler reads.

import type { Convention } from '../conventions.js';

const english = (style: string, { name, base, shift, offset, refines }: Convention) => ({
  heading: [
    `Knuth-Morris-Pratt search. Convention: ${style.replace('π', 'pi')}.`,
    'Reads two lines: the text, then the pattern.',
    'Prints two lines: the table, then the start of every match.',
  ],
  run: (command: string) => `Run: ${command}`,
  border: 'A border is a proper prefix that is also a suffix.',
  table: shift
    ? `${name}[j] is where to go on after p[j] fails${refines ? ', skipping what must fail again' : ''}.`
    : `${name}[i] is the length of the longest border of p[0..i]${offset ? ', minus 1' : ''}.`,
  extraEntry: 'One more entry, past the pattern, says where to go on after a match.',
  borderLength: 'the length of the border so far',
  grow: 'the border grows, or starts afresh',
  shrink: 'try the next shorter border',
  skip: 'If p[i] fails, an equal p[j] would fail too.',
  search: `Finds every match of p in s, overlapping ones too, in O(n). Positions count from ${base}.`,
  matched: 'how many characters agree',
  advance: `j == ${base - 1} means that nothing can start here: move on in the text.`,
  slide: 'the pattern slides, and i stays',
  resume: 'go on with the longest border',
  padding: 'Position 0 holds a blank, so that characters count from 1.',
  readLine: 'Reads a line of any length, without its ending.',
  bytes: 'A character here is one byte.',
  emptyPattern: 'The pattern is empty.',
});

const chinese: typeof english = (style, { name, base, shift, offset, refines }) => ({
  heading: [
    `KMP 字符串匹配。数组写法：${style}。`,
    '输入两行：第一行是主串，第二行是模式串。',
    `输出两行：第一行是 ${name} 数组，第二行是每次匹配的起始位置。`,
  ],
  run: (command) => `运行：${command}`,
  border: '相等前后缀：既是真前缀又是后缀的子串。',
  table: shift
    ? `${name}[j] 是 p[j] 失配后 j 应回退到的位置${refines ? '，必然再次失配的位置已跳过' : ''}。`
    : `${name}[i] 是 p[0..i] 的最长相等前后缀的长度${offset ? '减 1' : ''}。`,
  extraEntry: '末尾多求一项，供匹配成功后继续查找。',
  borderLength: '当前相等前后缀的长度',
  grow: '相等前后缀延长一位，或从头开始',
  shrink: '改试次长的相等前后缀',
  skip: '若 p[j] 与 p[i] 相同，则 p[i] 失配时 p[j] 也必然失配。',
  search: `在 s 中查找 p 的全部匹配（可以重叠），时间复杂度 O(n)。位置从 ${base} 起。`,
  matched: '已匹配的字符数',
  advance: `j == ${base - 1} 表示第一个字符就失配，主串后移一位。`,
  slide: '模式串右滑，i 不回溯',
  resume: '从最长相等前后缀处继续',
  padding: '0 号位置放一个空格，使下标从 1 起。',
  readLine: '读入任意长的一行，不含换行符。',
  bytes: '这里一个字符就是一个字节。',
  emptyPattern: '模式串为空。',
});

export const COMMENTS = { en: english, zh: chinese };
