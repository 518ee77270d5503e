// What has been released, and so may never go. A new export or flag joins these lists as it lands.
const words = (text) => text.trim().split(/\s+/).sort();

const STREAMS = words(
  'matchStream redactStream replaceStream sectionStream splitStream untilStream',
);

export const EXPORTS = {
  'kmp-search': words(`
    allocateBytes borders compile compileKeywords count createRedactor createReplacer
    createSectionParser createSplitter createStopper failureTable findAll includes indexOf
    lastIndexOf loadKeywords overlapLength period redact repeatingUnit replaceAll split zArray`),
  'kmp-search/stream': STREAMS,
  'kmp-search/node': STREAMS,
  'kmp-search/streamsearch': ['default'],
  'kmp-search/learn': words('automatonTable trace traceTable'),
};

/** By the expression that makes the object. */
export const METHODS = {
  "compile('a')": words(
    'count findAll includes indexOf lastIndexOf matches replaceAll scanner split',
  ),
  "compileKeywords(['a', 'b'])": words(
    'count countEach findAll findArrays includes matches replaceAll save scanner',
  ),
  "compile('a').scanner()": words('end push reset'),
};

/** A short flag carries its value directly, and a long one after `=`. */
export const FLAGS = {
  search: words(`
    -ex --regexp=x -fx --file=x --hex -i --ignore-case -w --word-regexp -x --line-regexp -v
    --invert-match --overlap -F --fixed-strings -c --count --count-matches -l --files-with-matches
    -L --files-without-match -o --only-matching --offsets --rank -q --quiet --silent -m1
    --max-count=1 -A1 --after-context=1 -B1 --before-context=1 -C1 --context=1 -n --line-number -b
    --byte-offset -H --with-filename -h --no-filename -Z --null --json --color --colour=never -s
    --no-messages --line-buffered -r --recursive -R --dereference-recursive --include=x --exclude=x
    --exclude-dir=x --gitignore -a --text -I --skip-binary --binary-files=text --no-decompress
    --encoding=gbk --ignore-accents --nfkc --skip=x -z --null-data -3 --label=x -dskip -Dskip -U -y
    -T --no-ignore-case --exclude-from=x --group-separator=x --no-group-separator`),
  replace: words(`
    -h --map=x --in-place --dry-run --encoding=gbk --diff --must-match --color -i --ignore-case -w
    --word-regexp --map-header --ignore-accents --nfkc --skip=x -r --recursive --include=x
    --exclude=x --exclude-from=x --exclude-dir=x --gitignore -a --text -I --skip-binary
    --keep-case`),
  redact: words('-h -fx --file=x --env=x --mask=x --dotenv=x --names=x --encoded --encoding=gbk'),
  table: words('-h --style=next --explain --automaton --json --lang=zh --color --colour=never'),
  trace: words(
    '-h --algorithm=kmp --style=next --all --stop-early --no-stop-early --json --lang=zh --color --colour=never',
  ),
  period: words('-h --json --lang=zh --color --colour=never'),
  web: words('-h --port=1 --lang=zh --export=x'),
  code: words('-h --style=next --task=all --lang=zh'),
};
