export { compileKeywords } from './keywords.js';
export { loadKeywords } from './saved/load.js';
export type { KeywordMode, KeywordOptions, Keywords, MatchArrays } from './types.js';
