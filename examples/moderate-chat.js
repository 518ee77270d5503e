// Stars out banned words in Chinese and English chat, also where they are disguised.
//   echo '来 赌*博 吗, ＳＰＡＭ?' | node examples/moderate-chat.js
import { createInterface } from 'node:readline';
import { compileKeywords } from 'kmp-search';

const banned = compileKeywords(['赌博', '大麻', 'spam', 'scam'], {
  ignoreCase: 'unicode',
  ignoreAccents: true,
  normalize: 'NFKC',
  // Spaces, punctuation, symbols and invisible characters, three in a row at most.
  skip: /[\s\p{P}\p{S}\p{Cf}]/u,
  maxSkip: 3,
  // Spares `scampi` and `this camera`, and still finds words in Chinese, which has no spaces.
  wholeWord: 'auto',
  except: ['大麻烦', 'spam filter'],
});

for await (const message of createInterface({ input: process.stdin })) {
  console.log(banned.replaceAll(message, '***'));
}
