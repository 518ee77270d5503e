// What the root entry point exports from this folder.
export { redact } from './redact/redact.js';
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
  OptionsFor,
  RedactOptions,
  ReplaceOptions,
  SectionEvent,
  SectionMarkers,
  SectionOptions,
  SectionParser,
  SplitOptions,
  Stopper,
  TextProcessor,
  UntilOptions,
} from './types.js';
