// The rounds that the fuzzer and every runtime run. Each takes a seed, and throws on a difference.
import { runRound as escapes } from './escapes.js';
import { runRound as keywords } from './keywords.js';
import { runRound as search } from './search.js';
import { runRound as streams } from './streams.js';
import { runRound as text } from './text.js';

export const AREAS = { search, keywords, text, streams, escapes };
