import { useEffect, useState } from 'preact/hooks';
import type { TextField } from '../fields.js';
import { useWords } from '../labels.js';

interface TextInputProps {
  field: TextField;
  value: string;
  onChange(value: string): void;
}

export function TextInput({ field, value, onChange }: TextInputProps) {
  return (
    <label class={`field field-${field}`}>
      <span>{useWords()[field]}</span>
      <input
        value={value}
        onInput={(event) => onChange(event.currentTarget.value)}
        autocomplete="off"
        autocapitalize="off"
        autocorrect="off"
        spellcheck={false}
      />
    </label>
  );
}

interface ChoiceProps<T extends string> {
  label: string;
  names: Record<T, string>;
  value: T;
  onChange(value: T): void;
}

export function Choice<T extends string>({ label, names, value, onChange }: ChoiceProps<T>) {
  return (
    <label class="field">
      <span>{label}</span>
      <select value={value} onChange={(event) => onChange(event.currentTarget.value as T)}>
        {(Object.keys(names) as T[]).map((key) => (
          <option key={key} value={key}>
            {names[key]}
          </option>
        ))}
      </select>
    </label>
  );
}

/** A choice with all its alternatives in sight. */
export function Tabs<T extends string>({ label, names, value, onChange }: ChoiceProps<T>) {
  return (
    <fieldset class="tabs" aria-label={label}>
      {(Object.keys(names) as T[]).map((key) => (
        <button
          key={key}
          type="button"
          class="chip"
          aria-pressed={key === value}
          onClick={() => onChange(key)}
        >
          {names[key]}
        </button>
      ))}
    </fieldset>
  );
}

/** Gives whether the text reached the clipboard. */
async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // That is absent over a classroom's plain HTTP, and refused in a course site's frame.
    const fill = (event: ClipboardEvent) => {
      event.clipboardData?.setData('text/plain', text);
      event.preventDefault();
    };
    addEventListener('copy', fill);
    const isCopied = document.execCommand('copy');
    removeEventListener('copy', fill);
    return isCopied;
  }
}

export function CopyButton({ label, text }: { label: string; text: string }) {
  const words = useWords();
  const [isCopied, setCopied] = useState(false);
  useEffect(() => setCopied(false), [text]);
  return (
    <button type="button" onClick={() => copy(text).then(setCopied)}>
      {isCopied ? words.copied : label}
    </button>
  );
}
