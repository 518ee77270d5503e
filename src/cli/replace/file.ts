// What becomes of one input.
import { type BigIntStats, realpathSync, statSync } from 'node:fs';
import { isAsciiText } from '../files/bytes.js';
import { EncodingCheck, type Finding } from '../files/encoding-check.js';
import { SYSTEM_PATHS } from '../files/paths.js';
import { isOutput, type Source } from '../files/read.js';
import { type Output, outputTo } from '../files/rewrite.js';
import { type TextOptions, withText } from '../files/text.js';
import type { Found } from '../files/walk.js';
import { type Matching, matchesBeyondAscii } from '../matching.js';
import { print, warn } from '../output.js';
import { escapeControls } from '../terminal.js';
import { Writer } from '../writer.js';
import { checkDiffSize, Diff } from './diff.js';
import { DiffPrinter } from './diff-printer.js';
import { checkReplaceable, replaceFile } from './in-place.js';
import type { Pairs } from './map.js';
import { Replacer, type Tally } from './replacer.js';

export interface Settings {
  matching: Matching;
  encoding: string | undefined;
  /** Where the result goes. */
  target: 'output' | 'files' | 'diff' | 'counts';
  /** Refuses what --in-place would, even if it changes nothing. */
  isInPlace: boolean;
  /** Which binary files are left out. */
  skipsBinary: 'none' | 'in-directories' | 'all';
  usesColor: boolean;
}

/** What a first reading, which writes nothing, has found. */
interface Survey extends Tally {
  isChanged: boolean;
  /** How many bytes longer the file would be. */
  growth: number;
  /** Why the file may not be in the encoding that it was read in. */
  doubt?: Finding;
}

export class FileReplacer {
  private readonly replacer: Replacer;
  private readonly diffPrinter: DiffPrinter;
  private readonly output = outputTo(new Writer());
  private readonly textOptions: TextOptions;
  private readonly encodingCheck: EncodingCheck;
  private onDoubt: (finding: Finding) => void = refuse;
  /** Whether a wrong encoding could hide a match. */
  private readonly mayMiss: boolean;
  /** By real path. A file that was skipped as binary may yet be named. */
  private readonly visited = new Map<string, 'done' | 'skipped'>();

  constructor(
    pairs: Pairs,
    private readonly settings: Settings,
  ) {
    const needles = [...pairs.keys()];
    this.replacer = new Replacer(pairs, settings.matching);
    this.diffPrinter = new DiffPrinter(settings.usesColor);
    this.mayMiss = !needles.every(isAsciiText) || matchesBeyondAscii(settings.matching);
    this.textOptions = {
      encoding: settings.encoding,
      needles,
      compressed: 'refuse',
      tracksOffsets: true,
    };
    this.encodingCheck = new EncodingCheck({
      needles,
      // In the wrong encoding a new text would be garbage.
      isAlwaysAtRisk: this.mayMiss || ![...pairs.values()].every(isAsciiText),
      report: (finding) => this.onDoubt(finding),
    });
  }

  /** Gives the number of replacements. */
  async process(file: Found): Promise<number> {
    const { target, isInPlace, skipsBinary } = this.settings;
    const stats = file.isStandardInput ? undefined : statSync(file.name, { bigint: true });
    if (stats?.isDirectory())
      throw new Error('is a directory; use -r to replace in the files in it');
    if (!stats?.isFile()) {
      if (isInPlace) throw new Error('is not a regular file');
      return this.show(file, file.isStandardInput ? '-' : file.name.toString('latin1'));
    }
    if (file.isInDirectory && isOutput(stats)) return 0;
    if (target === 'output' && skipsBinary !== 'all') return this.show(file, '');

    const path = realpathSync.native(file.name, 'buffer');
    const identity = path.toString('latin1');
    const isTextOnly = skipsBinary === 'all' || (skipsBinary !== 'none' && !!file.isInDirectory);
    // A file that is named twice, or also by a link, must not be changed twice.
    const visit = target === 'output' ? undefined : this.visited.get(identity);
    if (visit === 'done' || (visit && isTextOnly)) return 0;
    this.visited.set(identity, 'done');
    const survey = await this.survey(file, isTextOnly);
    if (isTextOnly && survey.isBinary) {
      this.visited.set(identity, 'skipped');
      const isMissed = survey.replacements > 0 && skipsBinary !== 'all';
      if (isMissed)
        warn(`${file.name}: skipped, as it is binary; -a would replace in it, and -I hides this`);
      return 0;
    }
    if (survey.doubt && (survey.replacements > 0 || this.mayMiss)) refuse(survey.doubt);
    if (isInPlace && survey.isChanged) checkReplaceable(stats);
    if (target === 'diff' && survey.isChanged)
      checkDiffSize(Number(stats.size) + Math.max(survey.growth, 0));

    if (target === 'counts') printCount(file, survey.replacements);
    else if (target === 'files') await this.change(file, path, stats, survey);
    else if (target === 'output' || survey.isChanged) {
      const workingDirectory = realpathSync.native('.', 'latin1');
      await this.show(file, SYSTEM_PATHS.nameInPatch(identity, workingDirectory), survey);
    }
    return survey.replacements;
  }

  /** Prints the result, its diff under `name`, or its count. */
  private async show(source: Source, name: string, survey?: Survey): Promise<number> {
    const { target } = this.settings;
    const diff = target === 'diff' ? new Diff() : undefined;
    const output = diff ?? (target === 'output' ? this.output : NO_OUTPUT);
    const { replacements } = await this.read(source, output, survey ? {} : this.checks(refuse));
    if (diff) this.diffPrinter.print(name, diff.lines());
    if (target === 'counts') printCount(source, replacements);
    return replacements;
  }

  private async survey(source: Source, isTextOnly: boolean): Promise<Survey> {
    const found: Omit<Survey, keyof Tally> = { isChanged: false, growth: 0 };
    const output: Output = {
      ...NO_OUTPUT,
      replace(saved, start, end, insertion) {
        found.isChanged ||= insertion.compare(saved, start, end) !== 0;
        found.growth += insertion.length - (end - start);
      },
    };
    const options = this.checks((finding) => Object.assign(found, { doubt: finding }));
    if (isTextOnly) options.compressed = 'ignore';
    const tally = await this.read(source, output, options);
    return { ...found, ...tally };
  }

  private async change(
    source: Source,
    path: Buffer,
    stats: BigIntStats,
    survey: Survey,
  ): Promise<void> {
    if (!survey.isChanged) return;
    await replaceFile(path, stats, (output) => this.read(source, output, {}));
    if (survey.isBinary && survey.growth !== 0) {
      warn(
        `${source.name}: is binary and its length changed, which may have damaged it; -I skips such files`,
      );
    }
  }

  /** The options for an input's first reading. A second has nothing new to say. */
  private checks(onDoubt: (finding: Finding) => void): Partial<TextOptions> {
    this.onDoubt = onDoubt;
    return {
      encodingCheck: this.encodingCheck,
      onWarning: ({ name }, message) => warn(`${name}: ${message}`),
    };
  }

  private read(source: Source, output: Output, options: Partial<TextOptions>): Promise<Tally> {
    return withText(source, { ...this.textOptions, ...options }, (text) =>
      this.replacer.replace(text, output),
    );
  }
}

const NO_OUTPUT: Output = { keep() {}, replace() {}, flush() {} };

/** Text that is valid in the encoding that the user named gets only a warning. */
function refuse({ source, message, isValidAsNamed }: Finding): void {
  if (!isValidAsNamed) throw new Error(message);
  warn(`${source.name}: ${message}`);
}

function printCount({ name }: Source, count: number): void {
  if (count === 0) return;
  print(
    `${escapeControls(String(name))}: ${count} ${count === 1 ? 'replacement' : 'replacements'}\n`,
  );
}
