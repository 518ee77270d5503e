// The built package as ESM and as CommonJS, which one program may hold side by side.
import { expect, test } from 'vitest';
import { ROOT, run } from '../support/install.js';
import { EXPORTS } from './released.js';

/** Like Jest and Node 20.18, this Node cannot `require` an ES module. */
function evaluate(body) {
  const program = `(async () => { ${body} })().then((value) => console.log(JSON.stringify(value)))`;
  return JSON.parse(run(ROOT, process.execPath, '--no-experimental-require-module', '-e', program));
}

test('require gives every entry point with the same exports, and so does main', () => {
  const exported = evaluate(`
    const namesOf = (module) => typeof module === 'function' ? ['default'] : Object.keys(module).sort();
    return [...${JSON.stringify(Object.keys(EXPORTS))}, './'].map((name) => namesOf(require(name)));`);
  expect(exported).toEqual([...Object.values(EXPORTS), EXPORTS['kmp-search']]);
});

test('a matcher of either format works with the streams of either', () => {
  const results = evaluate(`
    const results = [];
    const loaders = [(name) => import(name), require];
    for (const loadMatchers of loaders) for (const loadStreams of loaders) {
      const { allocateBytes, compile, compileKeywords, loadKeywords } = await loadMatchers('kmp-search');
      const [root, web, node] = await Promise.all(
        ['', '/stream', '/node'].map((entry) => loadStreams('kmp-search' + entry)),
      );
      const bytes = allocateBytes(7).fill('x'.charCodeAt(0));
      bytes.set(Buffer.from('hush'), 1);
      for (const matcher of [
        compile('hush'),
        compile('HUSH', { ignoreCase: true, skip: '.' }),
        compileKeywords(['hush', 'other']),
        loadKeywords(compileKeywords(['húsh', 'other'], { ignoreAccents: true }).save()),
      ]) {
        const all = (processor, text) => [...processor.push(text), ...processor.end()].join('|');
        results.push([
          all(root.createSplitter(matcher), 'xhushxx'),
          all(root.createStopper(matcher), 'xhushxx'),
          all(root.createRedactor(matcher, { encoded: true }), 'xhushxx').replaceAll('|', ''),
          await new Response(new Response(bytes).body.pipeThrough(web.replaceStream(matcher, '-'))).text(),
          (await node.redactStream(matcher).end(bytes).toArray()).join(''),
          (await node.matchStream(matcher).end(bytes).toArray()).map(({ start }) => start),
        ]);
      }
    }
    return results;`);
  expect(results).toEqual(Array(16).fill(['x|xx', 'x', 'x***xx', 'x-xx', 'x***xx', [1]]));
});

test.each([
  ['kmp-search', 3],
  ['kmp-search/learn', 2],
])('%s loads only %i files', (name, files) => {
  expect(evaluate(`require('${name}'); return Object.keys(require.cache).length;`)).toBe(files);
});
