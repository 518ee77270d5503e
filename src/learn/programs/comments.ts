// The comments of the printed programs. The English ones are ASCII, which every compiler reads.

import type { Convention } from '../conventions.js';
import type { Task } from './tasks.js';

const english = (
  style: string,
  { name, base, shift, offset, refines }: Convention,
  task: Task,
) => ({
  title: `Knuth-Morris-Pratt ${task === 'period' ? 'table' : 'search'}. Convention: ${style.replace('π', 'pi')}.`,
  reads:
    task === 'period'
      ? 'Reads one line: a string.'
      : 'Reads two lines: the text, then the pattern.',
  prints: {
    all: ['Prints two lines: the table, then the start of every match.'],
    first: ['Prints the start of the first match, or -1.'],
    concatenation: [
      `Prints the start of every match, counted from ${base}.`,
      'They are found in the table of pattern + separator + text.',
    ],
    period: ['Prints its shortest repeating unit, and how many times that repeats.'],
    p3375: [
      'Prints what Luogu P3375 asks: the start of each match on a line, counted from 1,',
      'then the length of the longest border of each prefix of the pattern.',
    ],
  } satisfies Record<Task, string[]>,
  run: (command: string) => `Run: ${command}`,
  border: 'A border is a proper prefix that is also a suffix.',
  table: shift
    ? `${name}[j] is where to go on after p[j] fails${refines ? ', skipping what must fail again' : ''}.`
    : `${name}[i] is the length of the longest border of p[${base}..i]${offset ? ', minus 1' : ''}.`,
  extraEntry: 'One more entry, past the pattern, says where to go on after a match.',
  borderLength: 'the length of the border so far',
  grow: 'the border grows, or starts afresh',
  shrink: refines ? 'try a shorter border that may still grow' : 'try the next shorter border',
  skip: 'If p[i] fails, an equal p[j] would fail too.',
  search:
    task === 'first'
      ? `Finds the first match of p in s, or gives -1, in O(n). Positions count from ${base}.`
      : `Finds every match of p in s, overlapping ones too, in O(n). Positions count from ${base}.`,
  matched: 'how many characters agree',
  advance: `j == ${base - 1} means that nothing can start here: move on in the text.`,
  slide: 'the pattern slides, and i stays',
  resume: 'go on with the longest border',
  padding: 'Position 0 holds a blank, so that characters count from 1.',
  readLine: 'Reads a line of any length, without its ending.',
  bytes: 'A character here is one byte.',
  separator: 'No line holds a line break, so no border reaches across this one.',
  joinedMatch: 'If the first k characters have a border of length m, they end with the pattern.',
  period: 'The shortest period is the length less the longest border.',
  cutShort: 'A period that does not divide the length leaves only the whole string as a unit.',
  emptyPattern: task === 'period' ? 'The string is empty.' : 'The pattern is empty.',
});

const chinese: typeof english = (style, { name, base, shift, offset, refines }, task) => ({
  title: `KMP ${task === 'period' ? '求循环节' : '字符串匹配'}。数组写法：${style}。`,
  reads: task === 'period' ? '输入一行：一个字符串。' : '输入两行：第一行是主串，第二行是模式串。',
  prints: {
    all: [`输出两行：第一行是 ${name} 数组，第二行是每次匹配的起始位置。`],
    first: ['输出第一次匹配的起始位置，没有则输出 -1。'],
    concatenation: [
      `输出每次匹配的起始位置，从 ${base} 起。`,
      '做法是对“模式串 + 分隔符 + 主串”求数组。',
    ],
    period: ['输出它的最小循环节和重复次数。'],
    p3375: [
      '按洛谷 P3375 的要求输出：先是每次匹配的起始位置，从 1 起，每行一个；',
      '最后一行是模式串每个前缀的最长相等前后缀（border）的长度。',
    ],
  },
  run: (command) => `运行：${command}`,
  border: '相等前后缀：既是真前缀又是后缀的子串。',
  table: shift
    ? `${name}[j] 是 p[j] 失配后 j 应回退到的位置${refines ? '，必然再次失配的位置已跳过' : ''}。`
    : `${name}[i] 是 p[${base}..i] 的最长相等前后缀的长度${offset ? '减 1' : ''}。`,
  extraEntry: '末尾多求一项，供匹配成功后继续查找。',
  borderLength: '当前相等前后缀的长度',
  grow: '相等前后缀延长一位，或从头开始',
  shrink: refines ? '改试更短且仍可能延长的相等前后缀' : '改试次长的相等前后缀',
  skip: '若 p[j] 与 p[i] 相同，则 p[i] 失配时 p[j] 也必然失配。',
  search:
    task === 'first'
      ? `在 s 中查找 p 的第一次匹配，没有则返回 -1，时间复杂度 O(n)。位置从 ${base} 起。`
      : `在 s 中查找 p 的全部匹配（可以重叠），时间复杂度 O(n)。位置从 ${base} 起。`,
  matched: '已匹配的字符数',
  advance: `j == ${base - 1} 表示第一个字符就失配，主串后移一位。`,
  slide: '模式串右滑，i 不回溯',
  resume: '从最长相等前后缀处继续',
  padding: '0 号位置放一个空格，使下标从 1 起。',
  readLine: '读入任意长的一行，不含换行符。',
  bytes: '这里一个字符就是一个字节。',
  separator: '用换行符作分隔符：它不会出现在一行之中，所以相等前后缀不会越过它。',
  joinedMatch: '若前 k 个字符的最长相等前后缀长为 m，它们就以模式串结尾。',
  period: '最小周期等于串长减去最长相等前后缀的长度。',
  cutShort: '最小周期不能整除串长时，循环节只能是整个串。',
  emptyPattern: task === 'period' ? '字符串为空。' : '模式串为空。',
});

export const COMMENTS = { en: english, zh: chinese };
