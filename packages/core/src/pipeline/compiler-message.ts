// Chrome's compiler says what is wrong and where. naga, in Firefox and Deno, also draws an excerpt of the linked
// code, which the user never wrote; and for a type error its offset is only that of the whole function.

export interface CompilerMessage {
  message: string;
  /** In the linked WGSL. */
  offset: number;
}

/** A numbered line of the excerpt, and the line of carets under it. */
const UNDERLINED = /^ *(\d+) (│.*)\n *(│[ │]*)\^+ ?(.*)/gm;

function offsetOfUnderline(excerpt: string, wgsl: string): number | undefined {
  const underlines = [...excerpt.matchAll(UNDERLINED)];
  const chosen = underlines.find(([, , , , label]) => !label.startsWith('naga::')) ?? underlines.at(-1);
  if (!chosen) return undefined;
  const [, number, drawn, indent] = chosen;
  // The margin's width varies, so count from the end of the line.
  const endOfLine = wgsl.split('\n', Number(number)).join('\n').trimEnd().length;
  return endOfLine - (drawn.trimEnd().length - indent.length);
}

export function tidyMessage({ message, offset }: CompilerMessage, wgsl: string): CompilerMessage {
  const [, stage, summary] = /^\s*Shader.*? (parsing|validation) error: (.*)/.exec(message) ?? [];
  if (!summary) return { message, offset };
  const notes = message.match(/(?<=^ *= ).*/gm) ?? [];
  return {
    message: [summary, ...notes].join('. '),
    offset: stage === 'validation' ? (offsetOfUnderline(message, wgsl) ?? offset) : offset,
  };
}
