// Changes each file all at once or not at all: a draft with the new content is written beside it,
// synced to the disk, and renamed over it.
import {
  type BigIntStats,
  closeSync,
  fsync,
  openSync,
  rename,
  rmSync,
  statSync,
  unlinkSync,
} from 'node:fs';
import { constants } from 'node:os';
import { dirname, join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { promisify } from 'node:util';
import { pathOf } from '../arguments.js';
import { describeError, errorCode } from '../errors.js';
import { type Output, outputTo } from '../files/rewrite.js';
import { warn, writeAll } from '../output.js';
import { plural } from '../phrases.js';
import { isTerminal } from '../terminal.js';
import { Writer } from '../writer.js';
import { copyAccess, mayHaveAccessLists } from './access.js';

/** All that end a process and that Node can safely catch, if the system has them. */
const SIGNALS = 'INT TERM HUP QUIT BREAK ABRT TRAP SYS USR2 ALRM VTALRM PROF XCPU IO PWR STKFLT'
  .split(' ')
  .map((name) => `SIG${name}`)
  .filter((signal) => signal in constants.signals);

/** Drafts are synced in batches, which share the waits for the disk. Each holds a descriptor. */
const BATCH_FILES = 128;
/** A batch needs this much free space, beside that for its last file. */
const BATCH_BYTES = 2 ** 23;
/**
 * Syncing and renaming both wait for the disk, so several drafts are installed at once. With more than
 * Node's four threads for files, a rename would queue after its file was last seen to be unchanged.
 */
const INSTALLS_AT_ONCE = 4;
/** A signal is noticed within about this time. */
const YIELD_SECONDS = 0.02;

/** A file that is to be changed. */
export interface Target {
  name: string;
  /** With its symbolic links resolved. */
  path: string;
  /** From before it was read. */
  stats: BigIntStats;
  replacements: number;
}

interface Draft {
  target: Target;
  path: string;
  descriptor: number;
  /** It is closed just before it is renamed. */
  isClosed?: true;
}

export class InPlace {
  private readonly prefix = `.kmp-${process.pid}-${Math.random().toString(36).slice(2)}-`;
  private readonly drafts = new Set<Draft>();
  private draftsMade = 0;
  private batchBytes = 0;
  private nextYield = 0;
  private readonly done = { files: 0, replacements: 0 };

  constructor(private readonly onError: (name: string, error: unknown) => void) {
    for (const signal of SIGNALS) {
      process.once(signal, () => {
        for (const draft of this.drafts) this.abandon(draft);
        this.summarise('interrupted after ');
        // This listener is gone now, so the signal has its usual effect.
        process.kill(process.pid, signal);
      });
    }
  }

  /** A directory may be listed while a draft lies in it. */
  isDraft(name: string): boolean {
    return name.includes(this.prefix);
  }

  /** Long work must await this now and then, as signals are handled only by the event loop. */
  yieldToSignals(): Promise<void> | undefined {
    if (process.uptime() < this.nextYield) return undefined;
    this.nextYield = process.uptime() + YIELD_SECONDS;
    return setImmediate();
  }

  /** Writes a file's new content. The file itself changes when its batch is full, or at `finish`. */
  async write(target: Target, fill: (output: Output) => unknown): Promise<void> {
    const path = join(dirname(target.path), this.prefix + this.draftsMade++);
    let draft: Draft | undefined;
    try {
      const descriptor = openSync(pathOf(path), 'wx', 0o600);
      draft = { target, path, descriptor };
      this.drafts.add(draft);
      const writer = new Writer((bytes) => {
        this.batchBytes += bytes.length;
        writeAll(descriptor, bytes);
      });
      await fill({ ...outputTo(writer), flush: () => this.yieldToSignals() });
      writer.flush();
    } catch (error) {
      this.fail(target, draft, error);
    }
    if (this.drafts.size >= BATCH_FILES || this.batchBytes >= BATCH_BYTES) await this.commit();
  }

  async finish(): Promise<void> {
    await this.commit();
    // A signal that is still waiting must not be lost.
    await setImmediate();
    this.summarise('');
  }

  private async commit(): Promise<void> {
    const drafts = [...this.drafts];
    this.batchBytes = 0;
    if (drafts.length === 0) return;
    const mayHaveLists = await mayHaveAccessLists(
      drafts.flatMap(({ target, path }) => [target.path, path]),
    );
    const waiting = drafts.values();
    const installInTurn = async () => {
      for (const draft of waiting) {
        await this.install(draft, mayHaveLists).catch((error) =>
          this.fail(draft.target, draft, error),
        );
      }
    };
    await Promise.all(Array.from({ length: INSTALLS_AT_ONCE }, installInTurn));
  }

  private async install(draft: Draft, mayHaveList: boolean): Promise<void> {
    const { path, stats } = draft.target;
    await copyAccess(draft.target, draft, mayHaveList);
    await promisify(fsync)(draft.descriptor);
    const now = statSync(pathOf(path), { bigint: true });
    if (now.ino !== stats.ino || now.size !== stats.size || now.mtimeNs !== stats.mtimeNs) {
      throw new Error('another program changed it meanwhile');
    }
    this.close(draft);
    await promisify(rename)(pathOf(draft.path), pathOf(path));
    this.noteInstalled(draft);
  }

  private noteInstalled(draft: Draft): void {
    this.drafts.delete(draft);
    this.done.files++;
    this.done.replacements += draft.target.replacements;
  }

  /** A draft that has gone was renamed a moment ago, on another thread. */
  private abandon(draft: Draft): void {
    try {
      unlinkSync(pathOf(draft.path));
    } catch (error) {
      if (draft.isClosed && errorCode(error) === 'ENOENT') this.noteInstalled(draft);
    }
  }

  private fail({ name }: Target, draft: Draft | undefined, error: unknown): void {
    if (draft) {
      this.drafts.delete(draft);
      this.close(draft);
      rmSync(pathOf(draft.path), { force: true });
    }
    this.onError(name, `left as it was: ${describeError(error)}`);
  }

  private close(draft: Draft): void {
    if (draft.isClosed) return;
    draft.isClosed = true;
    closeSync(draft.descriptor);
  }

  private summarise(opening: string): void {
    const { files, replacements } = this.done;
    if (!isTerminal('stderr')) return;
    warn(`${opening}${plural(replacements, 'replacement')} in ${plural(files, 'file')}`);
  }
}
