// The words that only the terminal uses. Those it shares with the page are in src/learn/lesson.

import { WORDS } from '../../learn/lesson/languages.js';

const english = {
  aliases: {
    prefix: 'π, LPS, partial match table',
    'prefix-minus-one': "index of the border's last character",
    next: 'prefix, shifted right',
    nextval: 'strong or optimised table',
    next1: 'next + 1',
    nextval1: 'nextval + 1',
  },
  ask: (name: string) => `${name}: `,
  serving: (url: string) => `The visualiser is at ${url}\nPress Ctrl+C to stop.`,
};

const chinese: typeof english = {
  aliases: {
    prefix: '前缀表，部分匹配值',
    'prefix-minus-one': '前缀表统一减一',
    next: '前缀表右移一位',
    nextval: 'next 的修正值',
    next1: '严蔚敏教材、考研的 next',
    nextval1: '严蔚敏教材、考研的 nextval',
  },
  ask: (name) => `请输入${name}：`,
  serving: (url) => `请在浏览器中打开 ${url}\n按 Ctrl+C 退出。`,
};

export const TERMINAL_WORDS = {
  en: { ...WORDS.en, ...english },
  zh: { ...WORDS.zh, ...chinese },
};

export type TerminalWords = typeof TERMINAL_WORDS.en;
