// What becomes of one input. A file is first surveyed, which is all that most files of a tree need.
import { realpathSync, statSync } from 'node:fs';
import { bytesOf, pathOf, readable, textOf } from '../arguments.js';
import { isAsciiText } from '../files/bytes.js';
import { EncodingCheck, type Finding } from '../files/encoding-check.js';
import { SYSTEM_PATHS } from '../files/paths.js';
import { OutputIsInputError } from '../files/read.js';
import { type Output, outputTo } from '../files/rewrite.js';
import { answerOrWithText, type Text, type TextOptions, withText } from '../files/text.js';
import type { Found } from '../files/walk.js';
import { type Matching, matchesBeyondAscii } from '../matching.js';
import { print, warn } from '../output.js';
import { plural } from '../phrases.js';
import { escapeControls } from '../terminal.js';
import { Writer } from '../writer.js';
import { checkOwner, checkReplaceable } from './access.js';
import { Diff } from './diff.js';
import type { InPlace } from './in-place.js';
import type { Pairs } from './map.js';
import { Replacer } from './replacer.js';

export interface Settings {
  matching: Matching;
  keepsCase: boolean;
  encoding: string | undefined;
  /** Where the result goes. */
  result: 'output' | 'files' | 'diff' | 'counts';
  /** Refuses what --in-place would, even if the result is a diff or counts. */
  isInPlace: boolean;
  /** Which binary files are left out. */
  skipsBinary: 'none' | 'in-directories' | 'all';
  usesColor: boolean;
  /** The real paths of the maps. Replacing in one would wipe out its old texts. */
  maps: string[];
}

/** What the first reading of a file has found. */
interface Survey {
  hasMatch: boolean;
  /** Its text holds a NUL. */
  isBinary: boolean;
  size: number | undefined;
  /** Why it may not be in the encoding that it was read in. */
  doubt?: Finding;
}

/** Writes nothing, and sees what the replacements would do to the bytes. */
class Trial implements Output {
  isChanged = false;
  growth = 0;

  keep(): void {}

  replace(saved: Buffer, start: number, end: number, insertion: Buffer): void {
    this.isChanged ||= insertion.compare(saved, start, end) !== 0;
    this.growth += insertion.length - (end - start);
  }

  constructor(readonly flush: () => unknown) {}
}

export class FileReplacer {
  private readonly replacer: Replacer;
  private readonly output = outputTo(new Writer());
  private readonly diff: Diff;
  private readonly textOptions: TextOptions;
  /** For the first reading of an input. A second has nothing new to say. */
  private readonly checkingOptions: TextOptions;
  /** A compressed file is then only one more binary file. */
  private readonly textOnlyOptions: TextOptions;
  private onDoubt: (finding: Finding) => void = refuse;
  /** Whether a wrong encoding could hide a match. */
  private readonly mayMiss: boolean;
  /** The real paths of the files that are done, or have been warned of as binary. */
  private readonly visited = new Map<string, 'done' | 'skipped'>();
  private workingDirectory: string | undefined;
  private readonly pause = () => this.inPlace?.pause();

  /** `inPlace` is given if the result goes to the files. */
  constructor(
    pairs: Pairs,
    private readonly settings: Settings,
    private readonly inPlace: InPlace | undefined,
  ) {
    const { matching, encoding } = settings;
    const needles = [...pairs.keys()];
    this.replacer = new Replacer(pairs, matching, settings.keepsCase);
    this.diff = new Diff(settings.usesColor);
    this.mayMiss = !needles.every(isAsciiText) || matchesBeyondAscii(matching);
    this.textOptions = { encoding, needles, compressed: 'refuse', tracksOffsets: true };
    this.checkingOptions = {
      ...this.textOptions,
      encodingCheck: new EncodingCheck({
        needles,
        // In the wrong encoding a new text would be garbage.
        isAlwaysAtRisk: this.mayMiss || ![...pairs.values()].every(isAsciiText),
        report: (finding) => this.onDoubt(finding),
      }),
      onWarning: ({ name }, message) => warn(`${name}: ${message}`),
    };
    this.textOnlyOptions = { ...this.checkingOptions, compressed: 'ignore' };
  }

  /** Gives the number of replacements: at once for most files that have none. */
  process(file: Found): number | Promise<number> {
    const { result, skipsBinary } = this.settings;
    if (!file.isRegular || (result === 'output' && skipsBinary !== 'all')) return this.stream(file);
    const isTextOnly = skipsBinary === 'all' || (skipsBinary !== 'none' && !!file.isInDirectory);
    try {
      const options = isTextOnly ? this.textOnlyOptions : this.checkingOptions;
      const survey = answerOrWithText(file, options, this.surveyWhole, this.survey);
      if (survey instanceof Promise)
        return survey.then((found) => this.processFile(file, found, isTextOnly));
      return survey.hasMatch || result === 'output'
        ? this.processFile(file, survey, isTextOnly)
        : 0;
    } catch (error) {
      if (file.isInDirectory && error instanceof OutputIsInputError) return 0;
      throw error;
    }
  }

  /** Takes an input in one reading, as a pipe must be taken. */
  private stream(file: Found): Promise<number> {
    if (!file.isStandardInput && statSync(pathOf(file.name)).isDirectory()) {
      throw new Error('is a directory; use -r to replace in the files in it');
    }
    if (this.settings.isInPlace) throw new Error('is not a regular file');
    this.onDoubt = refuse;
    return this.show(file, file.isStandardInput ? '-' : file.name, this.checkingOptions);
  }

  private async processFile(file: Found, survey: Survey, isTextOnly: boolean): Promise<number> {
    const { result, isInPlace, skipsBinary, maps } = this.settings;
    const { hasMatch, isBinary, doubt, size } = survey;
    const isSkipped = isTextOnly && isBinary;
    if (!hasMatch && (isSkipped || (result !== 'output' && !(doubt && this.mayMiss)))) return 0;

    const path = realPathOf(file.name);
    if (file.isInDirectory && maps.includes(path)) return 0;
    // A file that is named twice, or also by a link, must not be changed twice.
    const visit = result === 'output' ? undefined : this.visited.get(path);
    if (visit === 'done' || (visit && isSkipped)) return 0;
    this.visited.set(path, isSkipped ? 'skipped' : 'done');
    if (isSkipped) {
      if (skipsBinary !== 'all')
        warn(`${file.name}: skipped, as it is binary; -a would replace in it, and -I hides this`);
      return 0;
    }
    if (doubt && (hasMatch || this.mayMiss)) refuse(doubt);

    if (isInPlace) {
      const stats = statSync(pathOf(path), { bigint: true });
      const trial = new Trial(this.pause);
      const replacements = await this.rewrite(file, trial);
      if (trial.isChanged) checkReplaceable(path, stats);
      if (this.inPlace) {
        if (!trial.isChanged) return replacements;
        const target = { name: file.name, path, stats, replacements };
        await this.inPlace.write(target, (output) => this.rewrite(file, output));
        if (isBinary && trial.growth !== 0) warn(`${file.name}: ${BINARY_GREW}`);
        return replacements;
      }
      if (trial.isChanged) checkOwner(path, stats);
    }
    this.workingDirectory ??= realPathOf('.');
    return this.show(
      file,
      SYSTEM_PATHS.nameInPatch(path, this.workingDirectory),
      this.textOptions,
      size,
    );
  }

  private readonly surveyWhole = (file: Buffer): Survey => {
    return {
      hasMatch: this.replacer.hasMatch(file),
      isBinary: file.includes(0),
      size: file.length,
    };
  };

  /** Reads a file to its end, and searches it only up to its first match. */
  private readonly survey = async (text: Text): Promise<Survey> => {
    const survey: Survey = { hasMatch: false, isBinary: false, size: text.size };
    this.onDoubt = (doubt) => Object.assign(survey, { doubt });
    const scanner = this.replacer.matcher.scanner({ onMatch: () => (survey.hasMatch = true) });
    for await (const chunk of text.chunks()) {
      survey.isBinary ||= chunk.includes(0);
      if (!survey.hasMatch) scanner.push(chunk);
      text.forget(Infinity);
      await this.pause();
    }
    scanner.end();
    return survey;
  };

  /** Prints the result, its diff, or its count. */
  private async show(file: Found, nameInPatch: string, options: TextOptions, size?: number) {
    const { result } = this.settings;
    if (result === 'output') return this.rewrite(file, this.output, options);
    const output = result === 'diff' ? this.diff.start(size) : new Trial(this.pause);
    const count = await this.rewrite(file, output, options);
    if (result === 'diff') this.diff.print(bytesOf(nameInPatch).toString('latin1'));
    else if (count > 0)
      print(`${escapeControls(readable(file.name))}: ${plural(count, 'replacement')}\n`);
    return count;
  }

  private rewrite(file: Found, output: Output, options = this.textOptions): Promise<number> {
    return withText(file, options, (text) => this.replacer.replace(text, output));
  }
}

const BINARY_GREW =
  'is binary and its length changed, which may have damaged it; -I skips such files';

export function realPathOf(name: string): string {
  const path = realpathSync.native(pathOf(name));
  return path.includes('\ufffd') ? textOf(realpathSync.native(pathOf(name), 'buffer')) : path;
}

/** Text that is valid in the encoding that the user named gets only a warning. */
function refuse({ source, message, isValidAsNamed }: Finding): void {
  if (!isValidAsNamed) throw new Error(message);
  warn(`${source.name}: ${message}`);
}
