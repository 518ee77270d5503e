import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import axe from 'axe-core';
import fc from 'fast-check';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { TOPICS } from '../../web/lesson/topics.js';
import { directory, kmp } from '../cli/kmp.js';
import { launchBrowser, skipBrowserTests } from '../support/browser.js';
import { links } from './random-links.js';
import { type Server, startServer } from './serve.js';

const DESKTOP = { width: 1280, height: 720 };
const PHONE = { width: 360, height: 700 };

/** Takes away the methods that the oldest browser of the manual lacks, and that arrays invite. */
const AS_CHROMIUM_109 = `for (const name of ['toSorted', 'toReversed', 'toSpliced', 'with']) {
  delete Array.prototype[name];
}`;

describe.skipIf(skipBrowserTests)('the visualiser', () => {
  let browser: Browser;
  let server: Server;
  beforeAll(async () => {
    server = await startServer('--port', '0');
    browser = await launchBrowser();
  });
  afterAll(async () => {
    server?.stop();
    await browser?.close();
  });

  /** A new tab costs more than most tests do, so tests that ask for the same options share one. */
  const tabs = new Map();

  /** A tab that fails the test if it logs an error or asks for anything outside `home`. */
  async function watchedTab(options = {}, home = server.url) {
    const settings = { viewport: DESKTOP, locale: 'en-GB', colorScheme: 'light', ...options };
    // A page may ask for its icon late, so pages from another home need another tab.
    const key = JSON.stringify([settings, home]);
    if (!tabs.has(key)) {
      tabs.set(key, await browser.newPage(settings));
      await tabs.get(key).addInitScript(AS_CHROMIUM_109);
    }
    const page = tabs.get(key);
    const faults = [];
    page.on('pageerror', (error) => faults.push(error));
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    page.on('request', (request) => request.url().startsWith(home) || faults.push(request.url()));
    onTestFinished(() => {
      for (const event of ['pageerror', 'console', 'request']) page.removeAllListeners(event);
      expect(faults).toEqual([]);
    });
    return page;
  }

  let loads = 0;
  async function open(hash = '#view=search', options = {}) {
    const page = await watchedTab(options);
    // Another query makes it a fresh load, which has finished drawing when goto returns.
    await page.goto(`${server.url}?${loads++}${hash}`);
    return page;
  }

  /** Goes to another link within the page, and waits for a frame of it. */
  const follow = (page, hash) =>
    page.evaluate(async (target) => {
      location.hash = target;
      await new Promise((resume) => addEventListener('hashchange', resume, { once: true }));
      await new Promise(requestAnimationFrame);
    }, hash);

  const eventually = (read) => expect.poll(read, { timeout: 20_000, interval: 20 });
  const textOf = (page, selector) =>
    eventually(async () => (await page.locator(selector).allTextContents()).join(' '));
  const button = (page, name) => page.getByRole('button', { name, exact: true });
  /** Presses buttons without moving the mouse to them, which takes several frames for each. */
  const press = async (page, ...names) => {
    for (const name of names) await button(page, name).dispatchEvent('click');
  };
  const choose = (page, name, value) => page.getByRole('combobox', { name }).selectOption(value);
  const field = (page, name) => page.getByRole('textbox', { name, exact: true });

  test('marks everything about a fallback, and renumbers it for another convention', async () => {
    const page = await open('#step=15', { reducedMotion: 'reduce' });
    const leftOf = async (selector) => Math.round((await page.locator(selector).boundingBox()).x);
    const isUnder = async () =>
      (await leftOf('.pattern .frame')) === (await leftOf('.text .frame'));
    await textOf(page, '.frame').toBe('suffix prefix');
    expect(await isUnder()).toBe(false);
    await page.keyboard.press('ArrowRight');
    await eventually(isUnder).toBe(true);
    await textOf(page, '.sentence').toContain(
      '“abaab” begins and ends with “ab”, so j = next[5] = 2',
    );
    await textOf(page, '.pointer').toBe('i=9 j=2');
    await textOf(page, '.value.active').toBe('2');
    await textOf(page, '.signs span:not(:empty)').toBe('» » = =');
    await textOf(page, '.pattern .known').toBe('a b');
    await textOf(page, '.listing [aria-current]').toBe('    j = next[j];');
    await textOf(page, '.pass .label').toBe('Pass 1 Pass 2 Pass 3 Pass 4 Pass 5');
    expect(await leftOf('.pattern .current')).toBe(await leftOf('.text .current'));

    await choose(page, 'Convention', 'next1');
    await textOf(page, '.sentence').toContain('j = next[6] = 3');
    await textOf(page, '.pointer').toBe('i=10 j=3');
    await textOf(page, '.value').toBe('0 1 1 2 2 3');
    await textOf(page, '.listing').toContain('if (j == 0 ||');

    await choose(page, 'Convention', 'nextval1');
    await textOf(page, '.value').toBe('0 1 0 2 1 3');
    await choose(page, 'Algorithm', 'kmp');
    await textOf(page, '.value').toBe('0 1 1 2 2 3');
  });

  test('steps, scrubs, plays and pauses by mouse and keyboard', async () => {
    const page = await open();
    const progress = () => textOf(page, '.progress');
    for (const [key, step] of [
      ['End', 22],
      ['ArrowRight', 22],
      ['ArrowLeft', 21],
      ['Home', 0],
    ]) {
      await page.keyboard.press(key);
      await progress().toBe(`${step} / 22`);
    }
    await page.keyboard.press('-');
    await eventually(() => page.getByLabel('Speed').inputValue()).toBe('0.5');
    await page.keyboard.press('Space');
    await button(page, 'Pause').click();
    await button(page, 'Play').waitFor();

    await page.getByRole('slider').fill('18');
    await button(page, 'Step back').click();
    await progress().toBe('17 / 22');
    // A control that was clicked leaves the keys to the player, and one that was tabbed to keeps them.
    await page.keyboard.press('Space');
    await button(page, 'Pause').click();
    await page.getByLabel('Speed').click();
    await page.keyboard.press('Escape');
    await page.keyboard.press('Home');
    await progress().toBe('0 / 22');
    await button(page, 'Play').focus();
    await page.keyboard.press('Tab');
    await page.keyboard.press('Space');
    await progress().toBe('1 / 22');

    await page.getByRole('slider').fill('17');
    await choose(page, 'Speed', '8');
    await button(page, 'Play').click();
    await textOf(page, '.sentence').toBe('Found at position 7, after 16 comparisons.');
    await button(page, 'Play').waitFor();

    await field(page, 'Pattern').fill('a');
    await field(page, 'Pattern').pressSequentially(' -');
    expect(await field(page, 'Pattern').inputValue()).toBe('a -');
    await progress().toMatch(/^0 /);
  });

  test('on a phone, the animation is in the first screen and follows a touch', async () => {
    const page = await open('#view=search', {
      viewport: PHONE,
      hasTouch: true,
      reducedMotion: 'reduce',
    });
    const box = (selector) => page.locator(selector).boundingBox();
    const live = await box('.live');
    expect(live.y + live.height).toBeLessThanOrEqual((await box('.player')).y);
    await page.getByRole('slider').fill('19');
    await button(page, 'Step forward').tap();
    await textOf(page, '.pointer').toBe('i=12 j=5');
    const current = await box('.pattern .current');
    expect(current.x + current.width).toBeLessThan(PHONE.width);

    await page.getByRole('link', { name: 'Compare' }).tap();
    const second = await box('.lanes .live >> nth=1');
    expect(second.y + second.height).toBeLessThanOrEqual((await box('.player')).y);
  });

  test('slides unless motion is to be reduced, and remembers the dark theme', async () => {
    const page = await open('#view=search', { reducedMotion: 'reduce' });
    onTestFinished(() => page.evaluate('localStorage.clear()'));
    await page.emulateMedia({ reducedMotion: 'no-preference' });
    const styleOf = (selector, name) =>
      page.locator(selector).evaluate((element, key) => getComputedStyle(element)[key], name);
    expect(await styleOf('.pattern .cells', 'transitionDuration')).not.toBe('0s');
    await page.emulateMedia({ reducedMotion: 'reduce' });
    expect(await styleOf('.pattern .cells', 'transitionDuration')).toBe('0s');
    const light = await styleOf('body', 'backgroundColor');
    await button(page, 'Dark theme').click();
    await eventually(() => styleOf('body', 'backgroundColor')).not.toBe(light);
    await page.reload();
    expect(await styleOf('body', 'backgroundColor')).not.toBe(light);
  });

  test('keeps its state in the URL, through a reload and the Back button', async () => {
    const page = await open();
    await button(page, 'Where nextval helps').click();
    await button(page, 'Step forward').click();
    await button(page, '中文').click();
    await eventually(() => new URL(page.url()).hash).toBe(
      '#view=search&text=aaabaaabaaaab&pattern=aaaab&algorithm=kmp-nextval&versus=kmp&style=nextval&step=1&lang=zh',
    );
    await page.reload();
    await textOf(page, '.sentence').toBe('S[0] 与 P[0] 相等，都是“a”。');
    expect(await page.getAttribute('html', 'lang')).toBe('zh-CN');
    await page.getByRole('link', { name: '算法对比' }).click();
    await textOf(page, '.lanes h2').toContain('KMP（nextval）');
    await page.goBack();
    await textOf(page, '.sentence').toBe('S[0] 与 P[0] 相等，都是“a”。');
  });

  test('a late save does not overwrite the address that a link went to', async () => {
    const page = await open('#step=1');
    const link = await page.locator('a[href*="view=compare"]').elementHandle();
    const hash = await button(page, 'Step forward').evaluate(async (forward, compare) => {
      const pause = (milliseconds) => new Promise((resume) => setTimeout(resume, milliseconds));
      forward.click();
      await pause(150);
      // A busy page: the step's save is overdue by the time the link is followed.
      const busyUntil = performance.now() + 400;
      while (performance.now() < busyUntil);
      compare.click();
      await pause(1);
      return location.hash;
    }, link);
    expect(hash).toContain('view=compare');
    await page.goBack();
    await eventually(() => page.locator('.lanes').count()).toBe(0);
  });

  test('a damaged link falls back with a notice, and HTML stays text', async () => {
    const html = '<img src=x onerror=alert(1)>';
    const page = await open(`#pattern=%E4%B8&step=999&text=${encodeURIComponent(html)}`);
    await textOf(page, '[role=alert]').toContain('left out: pattern');
    await textOf(page, '.sentence').toContain('does not occur');
    await field(page, 'Pattern').fill('<img src=x>');
    await page.getByRole('slider').fill('12');
    await textOf(page, '.sentence').toContain('“<img␣src=x”');
    expect(await page.locator('main img, [role=alert]').count()).toBe(0);
  });

  test('draws any link, and goes from one to the next with no error', async () => {
    const page = await open();
    const undrawn = await page.evaluate(
      async (hashes) => {
        const failed = [];
        for (const [index, hash] of hashes.entries()) {
          const arrived = new Promise((resume) =>
            addEventListener('hashchange', resume, { once: true }),
          );
          // The first field makes sure that the address changes, and a later one overrides it.
          location.hash = `step=${index % 30}&${hash}`;
          await arrived;
          // Half of the pages are left before a frame, while their boards have yet to scroll.
          if (index % 2) await new Promise(requestAnimationFrame);
          document.querySelector('.practice form .primary + button')?.click();
          document.querySelector('.prediction button')?.click();
          document.body.dispatchEvent(
            new KeyboardEvent('keydown', { key: index % 3 ? 'ArrowRight' : 'End', bubbles: true }),
          );
          await null;
          const { textContent } = document.querySelector('main');
          const isDrawn = document.querySelector('main .card');
          if (!isDrawn || /undefined|NaN|\[object/.test(textContent)) failed.push(hash);
        }
        return failed;
      },
      fc.sample(links, process.env.CI ? 1000 : 40),
    );
    expect(undrawn).toEqual([]);
  }, 600_000);

  test('says why it cannot draw an input', async () => {
    const page = await open('#pattern=');
    await textOf(page, '.problem').toBe('Type a pattern to begin.');
    await field(page, 'Text').fill('a'.repeat(301));
    await textOf(page, '.problem').toContain('the limit is 300 characters');
  });

  test('keeps every pass of a long search within reach', async () => {
    const page = await open(`#text=${'b'.repeat(300)}&pattern=a&step=9999`);
    await textOf(page, '.pass:last-child').toBe('Pass 300a');
    await page.locator('.scroller').evaluate((board) => board.scrollTo(0, board.scrollHeight / 2));
    await textOf(page, '.pass:nth-child(160)').toBe('Pass 160a');
  });

  test('survives a scroll that arrives after its board is gone', async () => {
    const page = await open('#step=9');
    const board = await page.locator('.scroller').elementHandle();
    await follow(page, '#view=code');
    await board.evaluate((removed) => removed.dispatchEvent(new Event('scroll')));
    await textOf(page, '.program').toContain('int main');
  });

  test('builds nextval in one sweep, or after next for a link that does not say', async () => {
    const page = await open('#view=table&style=nextval1&step=17');
    const row = (index) => `.values >> nth=${index} >> .value:not(:empty)`;
    await textOf(page, row(0)).toBe('0 1 1 2 2 3');
    await textOf(page, row(1)).toBe('0 1 0');
    await textOf(page, '.sentence').toContain('nextval[3] = nextval[1] = 0');
    await page.keyboard.press('End');
    await textOf(page, row(1)).toBe('0 1 0 2 1 3');

    await choose(page, 'Convention', 'prefix1');
    await textOf(page, '.listing').toContain('j = kmp[j];');
    await choose(page, 'Convention', 'nextval1');
    await textOf(page, '.listing').toContain('j = nextval[j];');
    await page.keyboard.press('End');
    await textOf(page, '.value').toBe('0 1 0 2 1 3');
  });

  test.each([
    ['#view=practice&style=nextval1', 'Watch it being built'],
    ['#view=lesson&topic=nextval&style=next1', 'See how a program'],
    ['#view=code&style=nextval1', 'Table'],
  ])('from %s, "%s" builds nextval in one sweep', async (hash, name) => {
    const page = await open(hash);
    await page.getByRole('link', { name }).dispatchEvent('click');
    await textOf(page, '.listing').toContain('j = nextval[j];');
    await textOf(page, '.values .label').toBe('nextval');
  });

  test('races two algorithms, and plots them', async () => {
    const page = await open('#view=compare&text=aaabaaaab&pattern=aaaab&step=13');
    await textOf(page, '.lanes h2 b').toBe('12 13');
    await page.keyboard.press('End');
    await textOf(page, '.sentence').toBe('KMP needed 12 comparisons, against 15.');
    await textOf(page, '.plot .legend li').toBe("KMP Brute force 2n, KMP's bound");
    await choose(page, 'Compared with', 'rabin-karp');
    await page.keyboard.press('End');
    await textOf(page, '.sentence').toBe(
      'KMP: 12 comparisons. Rabin-Karp: 5 hashes and 5 comparisons.',
    );

    // An example leaves nothing of the one before it.
    await press(page, 'Overlapping matches', 'Where nextval helps', "Brute force's worst case");
    await textOf(page, '.plot .legend li').toBe("Brute force KMP 2n, KMP's bound");
    expect(await page.getByLabel('Find all matches').isChecked()).toBe(false);
  });

  test('keeps the meaning of a link that may mislead, and offers the remedy', async () => {
    const page = await open('#view=compare&text=bacbababaabcbab&pattern=abababca&step=99');
    await textOf(page, '.lanes h2 b').toBe('20 17');
    await button(page, 'Stop both early').click();
    await textOf(page, '.sentence').toMatch(/^KMP needed 12 comparisons, against 17. Both stop/);
    await page.getByLabel('Stop early').click();
    await page.keyboard.press('End');
    await textOf(page, '.lanes h2 b').toBe('20 27');

    await follow(page, '#style=nextval1');
    await textOf(page, '.value').toBe('0 1 1 2 2 3');
    await button(page, 'Use nextval').click();
    await textOf(page, '.value').toBe('0 1 0 2 1 3');
  });

  test('slides a string on itself to find its unit', async () => {
    const page = await open('#view=period&string=abcabc&step=3');
    await textOf(page, '.sentence').toContain('“abc”, is the longest border');
    await textOf(page, '.signs span:not(:empty)').toBe('✓ ✓ ✓');
    await textOf(page, '.facts').toContain('abc × 2');
  });

  test('explains the first wrong cell in practice', async () => {
    const page = await open('#view=practice&style=next1');
    await field(page, 'next[1]').pressSequentially('0 1,1112');
    await page.keyboard.press('Enter');
    await textOf(page, '[role=status] p').toContain(
      'next[4] is not 1. The longest border of “aba” is “a”',
    );
    expect(await page.locator(':focus').getAttribute('aria-label')).toBe('next[4]');
    await button(page, 'Show the answer').click();
    await textOf(page, '.entries li >> nth=5').toContain(
      '“abaab” is “ab”, of length 2, so next[6]',
    );
    await button(page, 'Check').click();
    await textOf(page, '[role=status]').toBe('✓ Every entry is right.');
    await button(page, 'New pattern').click();
    await eventually(() => field(page, 'Pattern').inputValue()).toMatch(/^[abc]{7,9}$/);
    expect(await field(page, 'next[1]').inputValue()).toBe('');

    await follow(page, '#view=practice&question=mismatch&text=abaabaabacacaabaabcc');
    await field(page, 'i').pressSequentially('5 2\n');
    await textOf(page, '[role=status]').toMatch(/^✓ That is right.*has i = 5 and j = 2/);
  });

  test('keeps the answers in practice, through the working and another convention', async () => {
    const page = await open('#view=practice&pattern=abab&style=next1');
    await field(page, 'next[1]').fill('-1 0 0 1');
    await page.keyboard.press('Enter');
    await page.getByRole('link', { name: 'Watch it being built' }).dispatchEvent('click');
    await page.locator('.board').waitFor();
    await page.goBack();
    await press(page, 'Switch to it');
    await textOf(page, '[role=status]').toBe('✓ Every entry is right.');
    await field(page, 'next[1]').clear();
    await press(page, 'Check');
    await textOf(page, '[role=status]').toContain('Go on with next[1]');

    await follow(
      page,
      '#view=practice&question=mismatch&text=aaabaaaab&pattern=aaaab&style=nextval1',
    );
    await field(page, 'i').fill('4 0');
    await press(page, 'Check');
    await textOf(page, '.verdict').toContain('At j = 0 both pointers move on');
  });

  test('starts with the lesson, which asks before it shows and leads on to practice', async () => {
    const page = await open('');
    await textOf(page, 'h2').toBe('What brute force wastes');
    await page.keyboard.press('End');
    await textOf(page, '.counts dd').toBe('15 6');
    await page.getByRole('link', { name: 'Next' }).dispatchEvent('click');
    await textOf(page, 'h2:focus').toBe('Prefixes, suffixes and borders');

    await follow(page, '#view=lesson&topic=slide');
    await textOf(page, '.frame').toBe('');
    await press(page, '2');
    await textOf(page, '.verdict').toMatch(/Not 2, but 3.*5 − 2 = 3/);
    await textOf(page, '.pointer, .frame').toBe('i=5 suffix prefix j=2');
    await field(page, 'Pattern').fill('a');
    await textOf(page, '.problem').toContain('2 to 20 characters');
    await field(page, 'Pattern').fill('aaab');
    await textOf(page, '.verdict').toBe('');
    await press(page, '1');
    await textOf(page, '.verdict').toMatch(/Right.*3 − 2 = 1/);

    await follow(page, '#view=lesson&topic=table&style=next1&step=6');
    await textOf(page, '.grid tr:last-child td').toBe('0 1 1 2 2 3');
    await follow(page, '#view=lesson&topic=linear&step=99');
    await textOf(page, '.bounds b').toBe('12 4 16');
    await follow(page, '#view=lesson&topic=summary&style=next1');
    await page.getByRole('link', { name: 'Practise' }).dispatchEvent('click');
    await field(page, 'next[7]').waitFor();
  });

  test('a link into the lesson opens the figure as it stood', async () => {
    const page = await open('#view=lesson&topic=nextval&pattern=aaaab');
    await press(page, 'nextval: 9 comparisons');
    await choose(page, 'Count from', '1');
    await page.keyboard.press('End');
    await eventually(() => page.url()).toContain('step=');
    await page.reload();
    await textOf(page, '.sentence').toBe('Found at position 5, after 9 comparisons.');

    await follow(page, '#view=lesson&topic=table');
    await follow(page, '#view=lesson&topic=table&step=2');
    await press(page, 'Back to the start');
    await textOf(page, '.sentence').toContain('Press Play');
  });

  test('says what j counts where a slide is worked out in prefix1', async () => {
    const page = await open('#view=practice&question=longest-slide&style=prefix1');
    await press(page, 'Show the answer');
    await textOf(page, '[role=status]').toMatch(/compared with P\[j \+ 1\].*from 5 to 2/);
  });

  test.each([
    ['view=lesson&topic=table&step=19', '.grid .active'],
    ['algorithm=automaton&text=abcaabbabcabaacbacba&step=18', '.state.current'],
  ])('on a phone, %s scrolls to what the step is about', async (hash, selector) => {
    const options = { viewport: PHONE, hasTouch: true, reducedMotion: 'reduce' };
    const page = await open(`#pattern=abcaabbabcabaacbacba&${hash}`, options);
    const { x, width } = await page.locator(selector).boundingBox();
    expect(x).toBeGreaterThan(0);
    expect(x + width).toBeLessThan(PHONE.width);
  });

  test('prints the program of a task, and offers the styles that fit it', async () => {
    const page = await open('#view=code&style=nextval');
    await choose(page, 'Task', 'p3375');
    await press(page, 'prefix, from 1 (CLRS)');
    await textOf(page, '.program').toMatch(/P3375.*j = kmp\[j\]/s);
  });

  test('keeps the columns of a table apart on a phone, and in sight on a laptop', async () => {
    const options = { viewport: PHONE, hasTouch: true, reducedMotion: 'reduce' };
    const phone = await open(
      '#view=table&pattern=abcaabbabcabaacbacba&style=nextval&step=999',
      options,
    );
    const narrowestGap = await phone.locator('.grid tr, .values .cells').evaluateAll((rows) => {
      const gaps = rows.flatMap((row) => {
        const boxes = [...row.querySelectorAll('td, .value')].map((cell) => {
          const range = document.createRange();
          range.selectNodeContents(cell);
          return range.getBoundingClientRect();
        });
        return boxes.slice(1).map((box, index) => box.left - boxes[index].right);
      });
      return Math.min(...gaps);
    });
    expect(narrowestGap).toBeGreaterThanOrEqual(6);

    const laptop = await open('#view=practice&pattern=ababaaababaaababaaab&style=next1');
    expect(
      await laptop.locator('.wide').evaluate((table) => table.scrollWidth - table.clientWidth),
    ).toBe(0);
  });

  test('says which variant of an algorithm it shows', async () => {
    await textOf(await open('#algorithm=boyer-moore&lang=zh'), '.note').toContain('强好后缀规则');
  });

  test.each([
    ['absent', 'undefined'],
    ['refused', "{ writeText: () => Promise.reject(new Error('Not allowed')) }"],
  ])('copies a link where the Clipboard API is %s', async (state, clipboard) => {
    const page = await open(`#view=practice&pattern=${state}`);
    await page.evaluate(
      `void Object.defineProperty(navigator, 'clipboard', { value: ${clipboard} })`,
    );
    await button(page, 'Copy the link').click();
    await button(page, 'Copied').waitFor();
    await field(page, 'Pattern').clear();
    await page.keyboard.press('ControlOrMeta+V');
    await eventually(() => field(page, 'Pattern').inputValue()).toMatch(
      new RegExp(`#view=practice&pattern=${state}$`),
    );
  });

  test('opens from disk, as a folder or as one exported file', async () => {
    const file = join(directory(), 'kmp.html');
    expect(kmp(['web', '--export', file, '--lang', 'zh-CN']).status).toBe(0);
    expect(readFileSync(file, 'utf8')).toContain('Permission is hereby granted');
    const exported = pathToFileURL(file).href;
    const page = await watchedTab({ offline: true }, exported);
    await page.goto(`${exported}#view=code&code=java`);
    await textOf(page, '.program').toMatch(/字符串匹配.*public class Main/s);
    await follow(page, '#view=lesson&topic=linear');
    await textOf(page, '.prose').toContain('最多比较 2n 次');

    const site = new URL('../../dist/web/', import.meta.url).href;
    const other = await watchedTab({}, site);
    await other.goto(`${site}index.html#algorithm=automaton&step=3`);
    await textOf(other, '.diagram .current').toBe('3');
  });

  test('works as static files in any folder of a site', async () => {
    const folder = `${server.url}course/kmp/`;
    const page = await watchedTab({}, folder);
    const site = new URL('../../dist/web/', import.meta.url);
    // The route stays after the test, as the browser may ask for the icon late.
    await page.route(`${folder}*`, (route) => {
      const file = new URL(route.request().url().slice(folder.length), site);
      return route.fulfill({ path: fileURLToPath(file) });
    });
    await page.goto(`${folder}index.html#step=1`);
    await textOf(page, '.sentence').toBe('S[0] and P[0] are both “a”.');
  });

  test.each([
    { locale: 'en-GB', colorScheme: 'light', viewport: DESKTOP, title: 'KMP, step by step' },
    { locale: 'zh-CN', colorScheme: 'dark', viewport: PHONE, title: 'KMP 算法图解' },
  ])('every view passes axe and fits the screen: $locale', async ({ title, ...options }) => {
    const page = await open('', { ...options, reducedMotion: 'reduce' });
    await page.evaluate(axe.source);
    // axe is slow, so outside CI the two screens share the lesson's most unusual pages.
    const topics = process.env.CI ? TOPICS : [options.viewport === PHONE ? 'linear' : 'table'];
    for (const hash of [
      ...topics.map((topic) => `view=lesson&topic=${topic}&step=2`),
      'step=16&damaged',
      'algorithm=z&all=1&step=30',
      'view=table&style=nextval&step=18',
      'view=compare&step=20',
      'view=period&step=4',
      'view=practice',
      'algorithm=automaton&step=7',
      'view=code',
    ]) {
      await follow(page, `#${hash}`);
      await textOf(page, 'h1').toBe(title);
      await page.evaluate("document.querySelector('.prediction button')?.click()");
      if (hash === 'view=practice') {
        await field(page, 'next[5]').fill('9');
        await page.keyboard.press('Enter');
      }
      const { violations } = await page.evaluate("axe.run({ resultTypes: ['violations'] })");
      const found = violations.map(({ id, nodes }) => `${hash}: ${id} at ${nodes[0].target}`);
      expect.soft(found).toEqual([]);
      expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(
        options.viewport.width,
      );
      const clipped = await page
        .locator('main :is(.scroller, .wide, .presets)')
        .evaluateAll((parts) => parts.filter((part) => part.scrollWidth > part.clientWidth).length);
      expect.soft(clipped, hash).toBe(0);
    }
  });
});
