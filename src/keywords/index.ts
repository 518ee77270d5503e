export { compileKeywords } from './keywords.js';
export type { KeywordMode, KeywordOptions, Keywords } from './types.js';
