/** The pages of the lesson, in order. Links hold these names, so they stay. */
export const TOPICS = [
  'brute-force',
  'borders',
  'slide',
  'safe',
  'table',
  'search',
  'build',
  'linear',
  'nextval',
  'period',
  'summary',
] as const;

export type Topic = (typeof TOPICS)[number];
