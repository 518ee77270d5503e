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
const parser = createSectionParser({ think: ['<think>', '</think>'] });

function show(events) {
  for (const { type, section, text } of events) {
    if (type === 'text') (section === 'think' ? process.stderr : process.stdout).write(text);
    if (type === 'close') process.stderr.write('\n');
  }
}

for await (const chunk of chunks) show(parser.push(chunk.choices[0]?.delta.content ?? ''));
show(parser.end());
process.stdout.write('\n');
