import type { Algorithm } from '../../src/learn/trace.js';
import type { Playback } from '../components/player.js';

/** What the figure of a page is drawn from. */
export interface FigureProps extends Playback {
  /** What the reader has typed. */
  pattern: string[];
  /** The lesson teaches `next`, counted from 0 or from 1. */
  style: 'next' | 'next1';
  /** The page on `nextval` lets the reader choose which KMP to play, and its link keeps that. */
  algorithm: Algorithm;
  onAlgorithm(algorithm: Algorithm): void;
}
