// What the root entry point exports from this folder.
export {
  createRedactor,
  createReplacer,
  createSectionParser,
  createSplitter,
  createStopper,
} from './sync.js';
export type {
  Needle,
  NeedleOptions,
  RedactOptions,
  ReplaceOptions,
  SectionEvent,
  SectionMarkers,
  SectionOptions,
  SectionParser,
  SplitOptions,
  Stopper,
  SyncReplacement,
  TextProcessor,
  UntilOptions,
} from './types.js';
