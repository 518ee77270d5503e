// Two transforms for `streamText` in Vercel's AI SDK. Copy them, and use them in this order:
//
//   const result = streamText({
//     model,
//     prompt,
//     experimental_transform: [reasoningFromTags(), maskSecrets([process.env.API_KEY])],
//   });
//
// The SDK sends each text or reasoning as a start, some deltas and an end, which share an id.
// What was held back must leave as one more delta before that end, or it is lost.
import { createRedactor, createSectionParser } from 'kmp-search';

/** Masks secrets in the text and in the reasoning. Tool calls and their results pass unchanged. */
export const maskSecrets = (secrets, options) => () => {
  const redactors = new Map();
  return new TransformStream({
    transform(part, controller) {
      const [, kind, stage] = part.type.match(/^(text|reasoning)-(.+)/) ?? [];
      const key = `${kind} ${part.id}`;
      if (stage === 'start') redactors.set(key, createRedactor(secrets, options));
      if (stage === 'delta') part = { ...part, text: redactors.get(key).push(part.text).join('') };
      if (stage === 'end') {
        for (const text of redactors.get(key).end()) {
          controller.enqueue({ type: `${kind}-delta`, id: part.id, text });
        }
      }
      controller.enqueue(part);
    },
  });
};

/** Turns the <think>…</think> at the start of a text into the SDK's reasoning. */
export const reasoningFromTags = (options) => () => {
  const markers = { think: ['<think>', '</think>'] };
  const texts = new Map();
  return new TransformStream({
    transform(part, controller) {
      if (part.type === 'text-start') {
        const parser = createSectionParser(markers, { onlyAtStart: ['think'], ...options });
        return void texts.set(part.id, { parser, start: part, kind: undefined });
      }
      if (part.type !== 'text-delta' && part.type !== 'text-end') return controller.enqueue(part);

      const current = texts.get(part.id);
      const send = (kind, stage, fields) =>
        controller.enqueue({ ...fields, type: `${kind}-${stage}`, id: `${part.id}-${kind}` });
      const isEnd = part.type === 'text-end';
      for (const event of isEnd ? current.parser.end() : current.parser.push(part.text)) {
        if (event.type !== 'text') continue;
        // Each kind starts with its first letter, so the reasoning stands before the answer.
        const kind = event.section ? 'reasoning' : 'text';
        if (kind !== current.kind) {
          if (current.kind) send(current.kind, 'end');
          send(kind, 'start', current.start);
          current.kind = kind;
        }
        send(kind, 'delta', { ...part, text: event.text });
      }
      if (isEnd && current.kind) send(current.kind, 'end', part);
    },
  });
};
