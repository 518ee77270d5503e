import type { Words } from './english.js';

export const chinese: Words = {
  paragraph: (...sentences) => sentences.filter(Boolean).join(''),

  text: '主串',
  pattern: '模式串',
  pass: (number) => `第 ${number} 趟`,
  comparisons: '比较次数',
  passes: '趟数',
  hashes: '哈希次数',
  lookUps: '查表次数',
  state: '状态',
  otherCharacters: '其他',
  slideBy: (table) => `按 ${table} 右滑`,
  prefix: '前缀',
  suffix: '后缀',
  prefixes: '前缀',
  suffixes: '后缀',
  longestBorder: '最长相等前后缀',
  borders: '相等前后缀',
  period: '最小周期',
  unit: '最小循环节',
  repeated: (unit, times) => (times > 1 ? `${unit}，重复 ${times} 次` : `${unit}（即整个串）`),
  position: (base) => `下标（从 ${base} 起）`,
  length: '长度',
  none: '无',
  joined: 'C = 模式串 + 分隔符 + 主串',
  signs: { equal: '相等', different: '失配', known: '无需再比', skipped: '跳过' },
  algorithms: {
    'brute-force': '朴素匹配（BF）',
    kmp: 'KMP',
    'kmp-nextval': 'KMP（nextval）',
    concatenation: '拼接法',
    z: 'Z 算法（扩展 KMP）',
    'rabin-karp': 'Rabin-Karp',
    automaton: 'KMP 自动机',
    'boyer-moore': 'Boyer-Moore（BM）',
    sunday: 'Sunday',
  },
  variants: {
    'rabin-karp': '哈希值把各字符的码点看作 256 进制的各位，再对 101 取模。',
    'boyer-moore':
      '这里的 Boyer-Moore 使用坏字符规则（取该字符在整个模式串中最后出现的位置）和强好后缀规则，不使用 Galil 规则。',
    sunday: '这里的 Sunday 算法是 Quick Search，从左向右比较。',
  },
  styles: {
    prefix: '前缀表（部分匹配值）',
    'prefix-minus-one': '前缀表统一减一',
    prefix1: '前缀表，从 1 起（竞赛）',
    next: 'next，下标从 0 起',
    next1: 'next，从 1 起（考研）',
    nextval: 'nextval，下标从 0 起',
    nextval1: 'nextval，从 1 起（考研）',
  },

  equal: (left, right, character) => `${left} 与 ${right} 相等，都是${character}。`,
  different: (left, leftCharacter, right, rightCharacter) =>
    `${left} 为${leftCharacter}，而 ${right} 为${rightCharacter}，发生失配。`,
  match: (start) => `模式串的字符全部相等，在位置 ${start} 匹配成功。`,
  outcome: (starts, cost) =>
    `${
      starts.length === 0 ? '匹配失败，主串中没有模式串' : `在位置 ${starts.join('、')} 匹配成功`
    }，共${cost}。`,
  comparisonCost: (comparisons) => `比较 ${comparisons} 次`,
  hashCost: (hashes, comparisons) => `计算哈希值 ${hashes} 次、比较 ${comparisons} 次`,
  lookUpCost: (lookUps) => `查表 ${lookUps} 次`,
  rule: (stopEarly) =>
    stopEarly ? '两者都在主串剩余部分放不下模式串时停止。' : '两者都一直比到主串末尾。',

  beforeSlide: (border) => `${border}既是已匹配部分的前缀，又是它的后缀。`,
  nothingMatched: '第一个字符就失配',
  reusesBorder: (part, border) => `已匹配部分${part}的最长相等前后缀是${border}`,
  noBorder: (part) => `已匹配部分${part}没有相等前后缀`,
  wouldFailAgain: (character) => `若按 next 回退，还是拿${character}来比，必然再次失配`,
  fallback: (reason, lookup, slide, iMoves) =>
    `${reason}，所以${lookup && `令 ${lookup}：`}模式串右滑 ${slide} 位，i ${
      iMoves ? '后移一位' : '不回溯'
    }。`,
  restart: (i, move) =>
    `模式串右滑 1 位，从头再比，i ${{ back: '回溯到', none: '仍为', on: '后移到' }[move]} ${i}。`,
  reuse: (box, entry, length, isFinal) =>
    `${box} 与模式串的前缀相同，由 ${entry} 可知此处已有 ${length} 个字符相等，${
      isFinal ? '无需比较' : '其后的字符还要逐个比较'
    }。`,
  hash: (window, hash, patternHash) =>
    hash === patternHash
      ? `${window}的哈希值是 ${hash}，与模式串相同；可能是哈希冲突，还要逐个比较。`
      : `${window}的哈希值是 ${hash}，而模式串的是 ${patternHash}，不可能匹配。`,
  transition: (entry, character, from, to, prefix) =>
    `${entry} 为${character}，由状态 ${from} 转到状态 ${to}：${
      to === 0 ? '模式串没有以此处结尾的前缀' : `以此处结尾的最长模式串前缀是${prefix}`
    }。`,
  badCharacter: (character, slide) =>
    slide === 0 ? `坏字符${character}不能使模式串右滑` : `按坏字符${character}可右滑 ${slide} 位`,
  goodSuffix: (suffix, slide) =>
    suffix ? `按好后缀${suffix}可右滑 ${slide} 位` : `还没有字符匹配，好后缀规则给出 ${slide} 位`,
  jump: (badCharacter, goodSuffix, slide) =>
    `${badCharacter}，${goodSuffix}，取较大者，模式串右滑 ${slide} 位。`,
  jumpAfterMatch: (slide) => `匹配成功后，模式串按最小周期右滑 ${slide} 位。`,
  peek: (entry, character, last, slide) =>
    `紧跟在模式串之后的 ${entry} 为${character}，${
      last ? `它在模式串中最后出现于 ${last}` : '模式串中没有这个字符'
    }，所以模式串右滑 ${slide} 位。`,
  endsHere: (length, entry) => `以此处结尾的模式串前缀最长为 ${length}，所以 ${entry}。`,
  startsHere: (length, entry) => `从此处起与模式串的最长公共前缀长度为 ${length}，所以 ${entry}。`,

  shorterBorder: (border, lookup) => `相等前后缀${border}无法延长，改试次长的：令 ${lookup}。`,
  refining: (entry, left, right, equal) =>
    `${entry}，于是比较 ${left} 与 ${right}：两者${equal ? '相等' : '不等'}。`,
  lookingAhead: (i, j, left, right, equal) =>
    `两个指针都后移，i = ${i}，j = ${j}。填表前先比较 ${left} 与 ${right}：两者${equal ? '相等' : '不等'}。`,
  fallsOff: (lookup) => `没有哪个相等前后缀能接上这个字符，所以令 ${lookup}。`,
  skipsBorders: (border, lookup) =>
    `相等前后缀${border}无法延长，改试更短且后继字符不同的：令 ${lookup}。`,
  firstEntry: (entry) => `第一个字符之前没有子串，规定 ${entry}。`,
  singleEntry: (part, entry) => `前缀和后缀都不含串本身，${part}没有相等前后缀，所以 ${entry}。`,
  emptyEntry: (part, entry) => `${part}没有相等前后缀，所以 ${entry}。`,
  borderEntry: (part, border, length, entry) =>
    `${part}的最长相等前后缀是${border}，长度为 ${length}，所以 ${entry}。`,
  skippingEntry: (failed, resumed, character, entry) =>
    `${failed} 与 ${resumed} 都是${character}，前者失配则后者必然失配，应当跳过：${entry}。`,
  keepingEntry: (failed, resumed, entry) =>
    `${failed} 与 ${resumed} 不同，前者失配时后者仍可能匹配，无需修正：${entry}。`,

  repeats: (period, length, unit, times) =>
    `最小周期 ${period} 能整除串长 ${length}，所以该串由${unit}重复 ${times} 次构成。`,
  endsMidway: (period, length) =>
    `最小周期 ${period} 不能整除串长 ${length}，最后一段不完整，所以该串不能由更短的串重复得到。`,
  noPeriod: '该串没有相等前后缀，也就没有更短的周期，不能由更短的串重复得到。',
};
