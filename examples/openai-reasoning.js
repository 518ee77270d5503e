// Parts a model's reasoning from its answer while both are still arriving. The reasoning goes to
// standard error, and the answer to standard output. Any server with OpenAI's API will do.
//   node examples/openai-reasoning.js BASE_URL MODEL 'Is 91 a prime?'
import { createSectionParser } from 'kmp-search';
import OpenAI from 'openai';

const [baseURL, model, question] = process.argv.slice(2);
if (!baseURL || !model || !question) {
  console.error('Usage: [API_KEY=KEY] node openai-reasoning.js BASE_URL MODEL QUESTION');
  process.exit(2);
}

const client = new OpenAI({ baseURL, apiKey: process.env.API_KEY ?? 'none' });
const chunks = await client.chat.completions.create({
  model,
  messages: [{ role: 'user', content: question }],
  stream: true,
});

// If the model's prompt template ends in <think>, add { startsInside: 'think' }.
const parser = createSectionParser({ think: ['<think>', '</think>'] }, { onlyAtStart: ['think'] });

let isReasoning = false;

function show({ section, text }) {
  if (!text) return;
  if (isReasoning && !section) process.stderr.write('\n');
  isReasoning = section === 'think';
  (isReasoning ? process.stderr : process.stdout).write(text);
}

for await (const chunk of chunks) {
  // A chunk may carry only a count of tokens, or the verdict of a content filter.
  const delta = chunk.choices?.[0]?.delta ?? {};
  // Some servers take the tags out themselves, and send the reasoning under one of these names.
  show({ section: 'think', text: delta.reasoning_content ?? delta.reasoning });
  parser.push(delta.content ?? '').forEach(show);
}
parser.end().forEach(show);
if (isReasoning) process.stderr.write('\n');
process.stdout.write('\n');
