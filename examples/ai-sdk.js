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

/**
 * Masks secrets in each part of the text and of the reasoning. A secret that a tool call cuts in two
 * is not found. Tool calls and their results pass unchanged.
 */
export const maskSecrets = (secrets, options) => {
  // Every part needs the secrets, and an iterator gives them only once.
  if (secrets.next) secrets = [...secrets];
  return () => {
    const redactors = new Map();
    return new TransformStream({
      transform(part, controller) {
        const [, kind, stage] = part.type.match(/^(text|reasoning)-(.+)/) ?? [];
        const key = `${kind} ${part.id}`;
        if (stage === 'start') redactors.set(key, createRedactor(secrets, options));
        if (stage === 'delta')
          part = { ...part, text: redactors.get(key).push(part.text).join('') };
        if (stage === 'end') {
          for (const text of redactors.get(key).end()) {
            controller.enqueue({ type: `${kind}-delta`, id: part.id, text });
          }
        }
        controller.enqueue(part);
      },
    });
  };
};

/** Turns the <think>…</think> at the start of each step's text into the SDK's reasoning. */
export const reasoningFromTags = (options) => () => {
  const markers = { think: ['<think>', '</think>'] };
  // A tool call or a citation may divide a step's text into parts, so one parser reads them all.
  let parser;
  let start;
  let openKind;
  return new TransformStream({
    transform(part, controller) {
      const send = (stage, fields) =>
        controller.enqueue({
          ...fields,
          type: `${openKind}-${stage}`,
          id: `${start.id}-${openKind}`,
        });
      const close = (fields) => {
        if (openKind) send('end', fields);
        openKind = undefined;
      };
      const sendText = ({ type, section, text }, fields) => {
        if (type !== 'text') return;
        // Each kind starts with its first letter, so the reasoning stands before the answer.
        const kind = section ? 'reasoning' : 'text';
        if (kind !== openKind) {
          close();
          openKind = kind;
          send('start', start);
        }
        send('delta', { ...fields, text });
      };

      if (part.type === 'start-step') {
        parser = createSectionParser(markers, { onlyAtStart: ['think'], ...options });
      } else if (part.type === 'finish-step') {
        for (const event of parser.end()) sendText(event);
        close();
      }
      if (part.type === 'text-start') start = part;
      else if (part.type === 'text-delta') {
        for (const event of parser.push(part.text)) sendText(event, part);
      } else if (part.type === 'text-end') close(part);
      else controller.enqueue(part);
    },
  });
};
