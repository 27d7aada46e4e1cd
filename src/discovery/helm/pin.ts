const ACTION = /\{\{[^{}]{0,2000}\}\}/g;
const STRING_OR_CHANCE =
  /"(?:\\.|[^"\\])*"|`[^`]*`|(?<![\w.$])(rand(?:AlphaNum|Alpha|Numeric|Ascii)|uuidv4|now)\b(?!\.)/g;

const CONSTANTS: Readonly<Record<string, string>> = {
  uuidv4: '(print "a0000000-0000-4000-8000-000000000000")',
  now: '(toDate "2006-01-02" "2000-01-01")',
  randNumeric: 'printf "%0[1]*[1]d"',
};

/** Replaces chance and the clock in a template by constants. A Job named by either would be new in every review. */
export function pinChance(template: string): string {
  return template.replace(ACTION, (action) =>
    action.replace(STRING_OR_CHANCE, (match, name?: string) =>
      name === undefined ? match : (CONSTANTS[name] ?? 'printf "r%0[1]*[1]d"'),
    ),
  );
}
