import { chinese as shared } from '../../learn/walkthrough/chinese.js';
import type { TerminalWords } from './english.js';
import { breakLines } from './layout.js';

export const chinese: TerminalWords = {
  ...shared,
  phrases: {
    usage: '用法：',
    options: '选项',
    examples: '示例',
    showHelp: '显示本帮助',
    withChoices: (help, choices) => `${help}：${choices.join(', ')}`,
    wrap: breakLines,
    unknownOption: (flag) => `没有 ${flag} 这个选项`,
    unknownOptionAt: (argument) => `第 ${argument} 个参数不是可用的选项`,
    takesNoValue: (flag) => `${flag} 不带值`,
    needsValue: (flag, value) => `${flag} 需要一个值：${value}`,
    notAChoice: (flag, text, choices) => `${flag} 不能是“${text}”，可选：${choices.join(', ')}`,
    notANumber: (flag, text, minimum) => `${flag} 不能是“${text}”，应为不小于 ${minimum} 的整数`,
  },

  aliases: {
    prefix: '前缀表，部分匹配值',
    'prefix-minus-one': '前缀表统一减一',
    prefix1: '《算法导论》的 π，竞赛常用',
    next: '前缀表右移一位',
    nextval: 'next 的修正值',
    next1: '严蔚敏教材、考研的 next',
    nextval1: '严蔚敏教材、考研的 nextval',
  },
  afterMismatch: '在该位置失配后的滑动距离',
  oneSweep: (command) =>
    `以上是手算的过程。程序不必先求 next，一遍就能求出 nextval，参见 ${command}。`,
  otherRule: (flag, cost, bruteForce) => `若加上 ${flag}，则前者${cost}，后者${bruteForce}。`,
  ask: (name) => `请输入${name}：`,
  serving: (url) => `请在浏览器中打开 ${url}\n按 Ctrl+C 退出。`,
  exported: (path) => `已写入 ${path}，用浏览器打开即可，无需联网。`,

  help: {
    json: '以 JSON 格式输出',
    lang: '输出语言，默认跟随系统：en、zh、zh-CN 等',
    color: '彩色输出',
    table: {
      description:
        '按各种教材的七种写法列出模式串的 next 数组，以及在各位置失配后模式串右滑的距离。',
      style: '只列出一种写法',
      explain: '列出每一项对应的前缀、后缀和最长相等前后缀',
      automaton: '改为列出自动机的状态转移表',
      examples: ['找到你的教材所用的写法', '查看每一项的求解过程', '把 KMP 看作自动机'],
    },
    trace: {
      description:
        '逐趟画出匹配过程，说明模式串每次为何这样滑动，并按同一停止规则与朴素匹配对比比较次数。' +
        '在终端中运行时，缺少的主串 TEXT 或模式串 PATTERN 会提示输入。',
      algorithm: '要演示的算法（默认 kmp）',
      style: '数组写法和下标起点（默认 next）',
      all: '匹配成功后继续查找',
      stopEarly: '主串剩余部分放不下模式串时即停止（朴素匹配默认如此）',
      noStopEarly: '一直比到主串末尾（KMP 默认如此）',
      examples: ['查看 KMP 的匹配过程', '使用 nextval，下标从 1 起', '用 Z 算法查找全部匹配'],
    },
    period: {
      description: '列出字符串的全部相等前后缀、最小周期，以及重复后恰好构成整个串的最短循环节。',
      examples: ['abc 重复三次', '最小周期为 3，但最后一段不完整'],
    },
    code: {
      description: (languages) =>
        `输出一个完整、带注释的 KMP 程序。编程语言 LANGUAGE 可选：${languages}。` +
        '该程序读入主串和模式串各一行，输出数组和每次匹配的起始位置。用 --task 可以改为：' +
        '只找第一次匹配 (first)，用拼接法查找 (concatenation)，读入一个字符串并求循环节 (period)，' +
        '或解答洛谷 P3375 (p3375)。',
      task: '程序要完成的任务（默认 all）',
      style: '数组写法和下标起点（默认 next，p3375 默认 prefix1）',
      examples: ['C 语言，下标从 1 起', '求循环节', '可直接提交到洛谷'],
    },
    web: {
      description: '在本机启动“KMP 算法图解”，或把它导出为单个 HTML 文件。无需联网。',
      port: (usual) => `监听的端口，0 表示任选（默认 ${usual}，被占用时另选）`,
      export: '把页面写入该文件，不启动服务',
      examples: ['然后打开输出的网址', '使用 8080 端口和中文界面', '导出一个文件，发给全班'],
    },
  },

  operands: { text: '主串', pattern: '模式串', string: '字符串', language: '编程语言' },
  errors: {
    seeHelp: (message, command) => `${message}（参见 ${command} --help）`,
    missing: (name) => `缺少${name}`,
    empty: (name) => `${name}不能为空`,
    notUtf8: (name) => `${name}不是有效的 UTF-8，请把终端的编码设为 UTF-8`,
    unexpected: (argument) => `多余的参数“${argument}”，含空格的字符串请加引号`,
    tooLong: (name, limit) => `${name}太长，最多 ${limit} 个字符`,
    tooLongToExplain: (limit) => `模式串太长，最多可讲解 ${limit} 个字符`,
    unknownLanguage: (name, choices) => `不支持编程语言“${name}”，可选：${choices}`,
    unfitStyle: (task, style, choices) =>
      `--task ${task} 要用到相等前后缀的长度，而 ${style} 没有保留它，可选的写法：${choices}`,
    conflict: (flag, other) => `${flag} 不能与 ${other} 同时使用`,
    portTooHigh: (port, highest) => `--port 不能是“${port}”，最大为 ${highest}`,
    cannotListen: (port, cause) => `无法监听端口 ${port}：${cause}`,
    cannotWrite: (path, cause) => `无法写入 ${path}：${cause}`,
    causes: {
      EACCES: '没有权限',
      EADDRINUSE: '端口已被占用',
      EISDIR: '这是一个目录',
      ENOENT: '目录不存在',
      ENOSPC: '磁盘空间不足',
      ENOTDIR: '路径中有一段不是目录',
      EPERM: '没有权限',
      EROFS: '文件系统只读',
    },
  },
};
