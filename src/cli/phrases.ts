// What every command says in its help and of a bad option. The learning commands translate it.

export const PHRASES = {
  usage: 'Usage: ',
  options: 'Options',
  examples: 'Examples',
  showHelp: 'show this help',
  withChoices: (help: string, choices: readonly string[]) => `${help}: ${choices.join(', ')}`,
  wrap: (text: string, width: number): string[] =>
    text.match(new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S+`, 'g')) ?? [],

  unknownOption: (flag: string) => `unknown option ${flag}`,
  unknownOptionAt: (argument: number) => `unknown option in argument ${argument}`,
  takesNoValue: (flag: string) => `${flag} takes no value`,
  needsValue: (flag: string, value: string) => `${flag} needs a value: ${value}`,
  notAChoice: (flag: string, text: string, choices: readonly string[]) =>
    `${flag} is '${text}'; use one of ${choices.join(', ')}`,
  notANumber: (flag: string, text: string, minimum: number) =>
    `${flag} is '${text}'; use a whole number, ${minimum} or more`,
};

export type Phrases = typeof PHRASES;

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
