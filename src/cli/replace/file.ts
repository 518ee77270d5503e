// What becomes of one input.
import { statSync } from 'node:fs';
import { bytesOf, pathOf, readable } from '../arguments.js';
import { isAsciiText } from '../files/bytes.js';
import { EncodingCheck, type Finding } from '../files/encoding-check.js';
import { realPathOf, SYSTEM_PATHS } from '../files/paths.js';
import { type Output, outputTo } from '../files/rewrite.js';
import { type ReadOptions, withBytesOrText } from '../files/text.js';
import type { Found } from '../files/walk.js';
import { type Matching, matchesBeyondAscii } from '../matching.js';
import { print, warn } from '../output.js';
import { plural } from '../phrases.js';
import { escapeControls } from '../terminal.js';
import { Writer } from '../writer.js';
import { checkReplaceable } from './access.js';
import { Diff } from './diff.js';
import type { InPlace } from './in-place.js';
import type { Pairs } from './map.js';
import { Replacer } from './replacer.js';
import { type Survey, surveyor } from './survey.js';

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

const NO_OUTPUT: Output = { keep() {}, replace() {}, flush() {} };

/** Surveys each input, and then prints its result, its diff or its count, or changes it. */
export class FileReplacer {
  private readonly replacer: Replacer;
  private readonly survey: ReturnType<typeof surveyor>;
  private readonly output = outputTo(new Writer());
  private readonly diff: Diff;
  /** A file that has been surveyed is read again without the checks that a stream gets. */
  private readonly fileOptions: ReadOptions;
  private readonly streamOptions: ReadOptions;
  /** Whether a wrong encoding could hide a match. */
  private readonly mayMiss: boolean;
  /** The real paths of the files that are done, or have been skipped as binary. */
  private readonly visited = new Map<string, 'done' | 'skipped'>();
  private workingDirectory: string | undefined;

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
    this.mayMiss = matchesBeyondAscii(needles, matching);
    // In the wrong encoding a new text would be garbage.
    const risk = {
      needles,
      isAlwaysAtRisk: this.mayMiss || ![...pairs.values()].every(isAsciiText),
    };
    this.fileOptions = { encoding, needles, compressed: 'refuse', tracksOffsets: true };
    this.streamOptions = {
      ...this.fileOptions,
      encodingCheck: new EncodingCheck({ ...risk, report: refuse }),
      onWarning: ({ name }, message) => warn(`${name}: ${message}`),
    };
    this.survey = surveyor(this.replacer, this.streamOptions, risk, () =>
      inPlace?.yieldToSignals(),
    );
  }

  /** Gives the number of replacements: at once for most files without a match, as awaiting is slow. */
  process(file: Found): number | Promise<number> {
    const { result, isInPlace, skipsBinary } = this.settings;
    if (!file.isRegular || (result === 'output' && skipsBinary !== 'all')) {
      if (!file.isStandardInput && statSync(pathOf(file.name)).isDirectory()) {
        throw new Error('is a directory; use -r to replace in the files in it');
      }
      if (isInPlace) throw new Error('is not a regular file');
      return this.show(file, file.isStandardInput ? '-' : file.name, this.streamOptions);
    }
    const isTextOnly = skipsBinary === 'all' || (skipsBinary !== 'none' && !!file.isInDirectory);
    const survey = this.survey(file, isTextOnly);
    if (survey instanceof Promise)
      return survey.then((found) => this.actOnSurvey(file, found, isTextOnly));
    return this.actOnSurvey(file, survey, isTextOnly);
  }

  /** Passes over a file, refuses it, or has it replaced. */
  private actOnSurvey(file: Found, survey: Survey, isTextOnly: boolean) {
    const { hasMatch, isBinary, doubt, whole } = survey;
    const { result, skipsBinary, maps } = this.settings;
    const isSkipped = isTextOnly && isBinary;
    const isDoubtful = doubt && (hasMatch || this.mayMiss);
    if (!hasMatch && (isSkipped || (!isDoubtful && result !== 'output'))) return 0;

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
    if (isDoubtful) refuse(doubt);
    return this.settings.isInPlace
      ? this.change(file, path, isBinary)
      : this.showFile(file, path, whole);
  }

  /** --in-place. Beside --diff or --dry-run it only makes the checks. */
  private async change(file: Found, path: string, isBinary: boolean): Promise<number> {
    const { inPlace } = this;
    const stats = statSync(pathOf(path), { bigint: true });
    let isChanged = false;
    let growth = 0;
    const watcher: Output = {
      ...NO_OUTPUT,
      replace(saved, start, end, insertion) {
        isChanged ||= insertion.compare(saved, start, end) !== 0;
        growth += insertion.length - (end - start);
      },
      flush: () => inPlace?.yieldToSignals(),
    };
    // The file is read anew, so that `stats` tell of any change since its reading.
    const replacements = await this.rewrite(file, () => watcher);
    if (isChanged) checkReplaceable(path, stats, !inPlace);
    if (!inPlace) return this.showFile(file, path);
    if (!isChanged) return replacements;
    await inPlace.write({ name: file.name, path, stats, replacements }, (output) =>
      this.rewrite(file, () => output),
    );
    if (isBinary && growth !== 0) {
      warn(
        `${file.name}: is binary and its length changed, which may have damaged it; -I skips such files`,
      );
    }
    return replacements;
  }

  private showFile(file: Found, path: string, whole?: Survey['whole']): number | Promise<number> {
    this.workingDirectory ??= realPathOf('.');
    const nameInPatch = SYSTEM_PATHS.nameInPatch(path, this.workingDirectory);
    return this.show(file, nameInPatch, this.fileOptions, whole);
  }

  /** Prints the result, its diff, or its count. */
  private async show(
    file: Found,
    nameInPatch: string,
    options: ReadOptions,
    whole?: Survey['whole'],
  ) {
    const { diff } = this;
    const { result } = this.settings;
    const outputFor = (size?: number) =>
      result === 'diff' ? diff.start(size) : result === 'output' ? this.output : NO_OUTPUT;
    const count = whole
      ? this.replacer.replaceWhole(whole.bytes, whole.matches, outputFor())
      : await this.rewrite(file, outputFor, options);
    if (result === 'diff') diff.print(bytesOf(nameInPatch).toString('latin1'));
    else if (result === 'output') this.output.flush();
    else if (count > 0)
      print(`${escapeControls(readable(file.name))}: ${plural(count, 'replacement')}\n`);
    return count;
  }

  /** `outputFor` is told the size of a file that may be large. */
  private rewrite(file: Found, outputFor: (size?: number) => Output, options = this.fileOptions) {
    const { replacer } = this;
    return withBytesOrText(
      file,
      options,
      (bytes) => replacer.replaceWhole(bytes, replacer.findAll(bytes), outputFor()),
      (text) => replacer.replace(text, outputFor(text.size)),
    );
  }
}

/** Text that is valid in the encoding that the user named gets only a warning. */
function refuse({ source, message, isValidAsNamed }: Finding): void {
  if (!isValidAsNamed) throw new Error(message);
  warn(`${source.name}: ${message}`);
}
