// The styles of grep's output, under the names that GREP_COLORS gives them.

export const NO_COLORS = {
  /** A match in a selected line, and in a line of context. */
  ms: '',
  mc: '',
  /** The rest of a selected line, and of a line of context. */
  sl: '',
  cx: '',
  /** A file's name, a line number, a byte offset and a separator. */
  fn: '',
  ln: '',
  bn: '',
  se: '',
  /** Under -v, `sl` and `cx` change places. */
  rv: false,
  /** A style is not followed by "erase to the end of the line". */
  ne: false,
};

export type Colors = typeof NO_COLORS;

const DEFAULTS = 'mt=01;31:fn=35:ln=32:bn=32:se=36';

/** As grep does, it passes over unknown names and stops at what is malformed. */
export function readColors({ GREP_COLOR = '', GREP_COLORS = '' }: NodeJS.ProcessEnv): Colors {
  const colors = { ...NO_COLORS };
  const older = /^[\d;]+$/.test(GREP_COLOR) ? `mt=${GREP_COLOR}` : '';
  for (const entry of [DEFAULTS, older, GREP_COLORS].join(':').split(':')) {
    if (!/^([^=]+(=[\d;]*)?)?$/.test(entry)) break;
    const [name, style] = entry.split('=');
    if (name === 'rv' || name === 'ne') colors[name] = true;
    else if (style === undefined) continue;
    else if (name === 'mt') colors.ms = colors.mc = style;
    else if (Object.hasOwn(colors, name)) Object.assign(colors, { [name]: style });
  }
  return colors;
}
