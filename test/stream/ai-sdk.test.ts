// The recipe for Vercel's AI SDK, with the real SDK and a mock model.
import { readUIMessageStream, simulateReadableStream, streamText } from 'ai';
import { MockLanguageModelV3 } from 'ai/test';
import { expect, test } from 'vitest';
import { maskSecrets, reasoningFromTags } from '../../examples/ai-sdk.js';
import { cut } from '../support/oracles.js';

const FINISH = {
  type: 'finish',
  finishReason: { unified: 'stop' },
  usage: { inputTokens: { total: 1 }, outputTokens: { total: 1 } },
};

function parts(kind, text, size, id = '0') {
  const deltas = cut(text, [size]).map((delta) => ({ type: `${kind}-delta`, id, delta }));
  return [{ type: `${kind}-start`, id }, ...deltas, { type: `${kind}-end`, id }];
}

/** What the server's result holds, after a check that a chat page is sent the same. */
async function answer(chunks, options, secrets = ['hunter2']) {
  const stream = simulateReadableStream({
    chunks: [...chunks, FINISH],
    initialDelayInMs: null,
    chunkDelayInMs: null,
  });
  const errors = [];
  const result = streamText({
    model: new MockLanguageModelV3({ doStream: { stream } }),
    prompt: 'Go on.',
    experimental_transform: [reasoningFromTags(options), maskSecrets(secrets)],
    onError: ({ error }) => errors.push(error),
  });
  let shown = [];
  const page = readUIMessageStream({ stream: result.toUIMessageStream(), terminateOnError: true });
  for await (const message of page) shown = message.parts.filter((part) => 'text' in part);
  const content = (await result.content).map(({ type, text }) => [type, text]);
  expect(shown.map(({ type, text }) => [type, text])).toEqual(content);
  expect(shown.filter(({ state }) => state !== 'done')).toEqual([]);
  expect(errors).toEqual([]);
  return { text: await result.text, reasoning: await result.reasoningText, content };
}

test.each([1, 3, 100])('tokens of %i letters lose no letter and show no secret', async (size) => {
  const text = '<think>It is hunter2, huh</think>Not hunter2, nor <think>. Oh';
  expect(await answer(parts('text', text, size))).toEqual({
    reasoning: 'It is ***, huh',
    text: 'Not ***, nor <think>. Oh',
    content: [
      ['reasoning', 'It is ***, huh'],
      ['text', 'Not ***, nor <think>. Oh'],
    ],
  });
});

test("a model's own reasoning is masked, also when it alternates with text of the same id", async () => {
  const reasoning = parts('reasoning', 'a hunter2 h', 1);
  const text = parts('text', 'b hunter2 h', 1);
  const mixed = reasoning.flatMap((part, index) => [part, text[index]]);
  expect(await answer(mixed)).toMatchObject({ reasoning: 'a *** h', text: 'b *** h' });
});

test.each([
  ['<think>cut off </thi', {}, { reasoning: 'cut off </thi', text: '' }],
  ['<thi', {}, { reasoning: undefined, text: '<thi' }],
  ['hm</think>Yes', { startsInside: 'think' }, { reasoning: 'hm', text: 'Yes' }],
  ['\n<think>hm</think>Yes', {}, { reasoning: 'hm', text: '\nYes' }],
])('%j', async (text, options, expected) => {
  expect(await answer(parts('text', text, 2), options)).toMatchObject(expected);
});

test.each([
  ['<think>a', 'b</think>c', {}, { reasoning: 'ab', text: 'c' }],
  ['<think>a</th', 'ink>c', {}, { reasoning: 'a', text: 'c' }],
  ['a</think>b', 'c', { startsInside: 'think' }, { reasoning: 'a', text: 'bc' }],
  ['Write ', '<think> first', {}, { reasoning: undefined, text: 'Write <think> first' }],
])('the parts %j and %j of one step are one text', async (first, second, options, expected) => {
  const chunks = [...parts('text', first, 2), ...parts('text', second, 2, '1')];
  expect(await answer(chunks, options)).toMatchObject(expected);
});

test('secrets from an iterator are masked in every part', async () => {
  const chunks = parts('text', '<think>hunter2</think>hunter2', 1);
  const result = await answer(chunks, {}, new Map([['key', 'hunter2']]).values());
  expect(result).toMatchObject({ reasoning: '***', text: '***' });
});
