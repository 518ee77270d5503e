// The memory's layout. The loader reads some of these, so that they are stated once.

/** A tile and the lists made from it then stay in the first two levels of the cache. */
export const TILE_LENGTH: usize = 16384;
/** Overlapping matches can outnumber the units. A dictionary of all words gives about 2 a unit. */
export const MOST_MATCHES: usize = 4 * TILE_LENGTH;
/** Places are hashed a strip at a time, then looked up: two simple loops beat one mixed one. */
export const STRIP_LENGTH: usize = 512;
/** The last turn of a loop reads, and may list, a little past the end. */
const ROOM: usize = TILE_LENGTH + 128;

/** A tile of bytes, or one byte for each unit of a string. */
export const BYTES: usize = 0;
/** A tile of a string, 16 bits a unit. */
export const UNITS: usize = BYTES + ROOM;
/** The addresses that the prefilter is about to look up, for one strip (32 bits). */
export const SLOTS: usize = UNITS + 2 * ROOM;
/** One bit for each place that the prefilter's first pass lets through. */
export const PASSES: usize = SLOTS + 4 * STRIP_LENGTH;
/** Which bytes of that are not 0 (16 bits). */
export const BUSY_BYTES: usize = PASSES + ROOM / 8;
/** For each value of a byte, the places of its bits (8 times 16 bits). */
export const BIT_PLACES: usize = BUSY_BYTES + ROOM / 4;
/** For each walk, where it started (16 bits) and the node it has reached (32 bits). */
export const WALK_STARTS: usize = BIT_PLACES + 256 * 16;
export const WALK_NODES: usize = WALK_STARTS + 2 * ROOM;
/** The walks that have just reached the end of a keyword (16 bits). */
export const ARRIVALS: usize = WALK_NODES + 4 * ROOM;
/** One bit for each place, and for those that are marked the longest keyword there (32 bits). */
export const MARKS: usize = ARRIVALS + 2 * ROOM;
export const LONGEST: usize = MARKS + ROOM / 8;
/** The matches, 32 bits each. */
export const MATCH_STARTS: usize = LONGEST + 4 * ROOM;
export const MATCH_KEYWORDS: usize = MATCH_STARTS + 4 * MOST_MATCHES;
/** One number: the place from which the next search must read again. */
export const RESUME: usize = MATCH_KEYWORDS + 4 * MOST_MATCHES;
/** The four lanes of a checksum, 32 bits each. */
export const LANES: usize = RESUME + 16;
/** All further memory holds images. */
export const IMAGES: usize = LANES + 16;
